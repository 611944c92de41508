package xtcal.validate.report.internal;

import static j2html.TagCreator.div;
import static j2html.TagCreator.span;
import static j2html.TagCreator.tag;
import static j2html.TagCreator.text;

import j2html.tags.DomContent;
import j2html.tags.specialized.DivTag;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The key under a chart. It is HTML, so that it wraps like the text around it. */
final class Legend {
    private static final int STEP_WIDTH = 30;

    private Legend() {}

    static DomContent of(Chart chart) {
        DivTag legend = div().withClass("legend");
        chart.heatMap().ifPresent(map -> legend.with(colourBar(map)));
        chart.curves.stream()
                .filter(curve -> !curve.name().isEmpty())
                .forEach(curve -> legend.with(entry(curve.name(), stroke(curve.pen()))));
        chart.shades.stream()
                .filter(shade -> !shade.name().isEmpty())
                .forEach(shade -> legend.with(entry(shade.name(), box(0, 24, shade.rgb(), ChartPlot.SHADE_OPACITY))));
        return legend;
    }

    private static DomContent entry(String name, DomContent swatch) {
        return span(tag("svg").attr("width", 24).attr("height", 12).with(swatch), text(name));
    }

    private static DomContent stroke(Pen pen) {
        String dashes = pen.dashes().stream().map(String::valueOf).collect(Collectors.joining(" "));
        return tag("path")
                .attr("d", pen.style() == Pen.Style.RINGS ? "M7 6a5 5 0 1 0 10 0a5 5 0 1 0 -10 0" : "M0 6H24")
                .attr("fill", "none")
                .attr("stroke", Pen.css(pen.rgb()))
                .attr("stroke-width", pen.style() == Pen.Style.RINGS ? 1.2 : 2)
                .condAttr(!dashes.isEmpty(), "stroke-dasharray", dashes);
    }

    private static DomContent box(int x, int width, int rgb, float opacity) {
        return tag("rect")
                .attr("x", x)
                .attr("width", width)
                .attr("height", 12)
                .attr("fill", Pen.css(rgb))
                .attr("fill-opacity", opacity);
    }

    private static DomContent colourBar(HeatMap map) {
        List<DomContent> parts = new ArrayList<>();
        for (int step = 0; step <= HeatMap.STEPS; step++) {
            int x = STEP_WIDTH / 2 + step * STEP_WIDTH;
            if (step < HeatMap.STEPS) {
                parts.add(box(x, STEP_WIDTH, HeatMap.colourOfStep(step), 1));
            }
            parts.add(tag("text")
                    .attr("x", x)
                    .attr("y", 26)
                    .attr("text-anchor", "middle")
                    .withText(map.stepLabel(step)));
        }
        DomContent bar = tag("svg")
                .attr("width", (HeatMap.STEPS + 1) * STEP_WIDTH)
                .attr("height", 28)
                .with(parts);
        return span(text(map.colours().label()), bar).withClass("colours");
    }
}
