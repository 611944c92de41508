package xtcal.validate.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HeatMapTest {
    @Test
    void unevenRowsReachHalfwayToTheirNeighboursAndRiseUpwards() {
        HeatMap.Cell[][] cells = DoubleStream.of(-5, 13, 99)
                .mapToObj(db -> new HeatMap.Cell[] {new HeatMap.Cell(db, false), new HeatMap.Cell(Double.NaN, false)})
                .toArray(HeatMap.Cell[][]::new);
        HeatMap map = new HeatMap(new double[] {100, 300}, new double[] {0, 2, 10}, cells, Scale.linear("", 0, 60));
        BufferedImage image = map.image(Scale.frequency(), Scale.linear("", 0, 10), 30, 10);
        assertThat(IntStream.range(0, 10).map(down -> image.getRGB(9, down) & 0xFFFFFF))
                .containsExactly(
                        0xFDE725, 0xFDE725, 0xFDE725, 0xFDE725, 0x3E4989, 0x3E4989, 0x3E4989, 0x3E4989, 0x3E4989,
                        0x440154);
        assertThat(image.getRGB(10, 0) & 0xFFFFFF).as("past 200 Hz").isEqualTo(0xFFFFFF);
    }
}
