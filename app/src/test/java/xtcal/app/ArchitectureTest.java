package xtcal.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.domain.properties.HasOwner;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import xtcal.measure.internal.take.TakeFile;
import xtcal.workflow.internal.analyse.RunAnalysis;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("xtcal");

    @Test
    void dataGoesOneWayThroughTheModules() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("measure")
                .definedBy("xtcal.measure..")
                .layer("design")
                .definedBy("xtcal.design..")
                .layer("validate")
                .definedBy("xtcal.validate..")
                .layer("rigs")
                .definedBy("xtcal.rigs..")
                .layer("workflow")
                .definedBy("xtcal.workflow..")
                .layer("app")
                .definedBy("xtcal.app..")
                .whereLayer("measure")
                .mayNotAccessAnyLayer()
                .whereLayer("design")
                .mayOnlyAccessLayers("measure")
                .whereLayer("validate")
                .mayOnlyAccessLayers("measure", "design")
                .whereLayer("workflow")
                .mayOnlyAccessLayers("measure", "design", "validate", "rigs")
                .whereLayer("rigs")
                .mayOnlyAccessLayers("measure")
                .check(SOURCE);
    }

    @Test
    void onlyTheCommandLineKnowsPicocliAndOnlyTheWindowJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("xtcal.app.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(SOURCE);
        noClasses()
                .that()
                .resideOutsideOfPackage("xtcal.app.gui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(SOURCE);
    }

    @Test
    void onlyTheRunFolderReadsTakesAndOnlyTheStoredRunAndTheRunItselfAnalyseThem() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..store")
                .should()
                .callMethodWhere(JavaCall.Predicates.target(HasName.Predicates.nameMatching("read|write"))
                        .and(JavaCall.Predicates.target(
                                HasOwner.Predicates.With.owner(JavaClass.Predicates.equivalentTo(TakeFile.class)))))
                .check(SOURCE);
        assertThat(SOURCE.get(RunAnalysis.class).getConstructorCallsToSelf())
                .map(call -> call.getOriginOwner().getSimpleName())
                .containsExactlyInAnyOrder("StoredRun", "Acquisition");
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(SOURCE)
                .filteredOn(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filteredOn(name -> !name.equals("package-info"))
                .doesNotHaveDuplicates();
    }
}
