<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>xtcal</groupId>
    <artifactId>xtcal-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>xtcal-workflow</artifactId>
  <description>The rig file, the run folder, and the jobs that fill and read it</description>

  <dependencies>
    <dependency>
      <groupId>xtcal</groupId>
      <artifactId>xtcal-validate</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>xtcal</groupId>
      <artifactId>xtcal-rigs</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
    </dependency>
    <dependency>
      <groupId>xtcal</groupId>
      <artifactId>xtcal-measure</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <!-- The version that reports print. -->
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
