package xtcal.validate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import xtcal.measure.Band;
import xtcal.measure.Ear;
import xtcal.measure.internal.Text;
import xtcal.validate.internal.Json;
import xtcal.validate.spans.Span;
import xtcal.validate.spans.SpanStudy;

/** The tables of a span study. A run's rows are followed by its model's, and no cell is free text. */
final class SpanCsv {
    private SpanCsv() {}

    /** Every row starts with its span and the number of its run, and ends with its origin. */
    static String text(SpanStudy study, Function<Span, Stream<ObjectNode>> table) {
        List<ObjectNode> rows = new ArrayList<>();
        for (int i = 0; i < study.spans().size(); i++) {
            Span given = study.spans().get(i);
            ObjectNode start = Json.object()
                    .put("span_deg", Json.setting(given.spanDeg()))
                    .put("run", study.isMeasured() ? Integer.toString(i + 1) : "");
            for (Span span :
                    Stream.concat(Stream.of(given), given.model().stream()).toList()) {
                ObjectNode end =
                        ResultJson.putOrigin(Json.object(), span.result()).put("format", SpanFiles.FORMAT);
                table.apply(span)
                        .forEach(row -> rows.add(
                                start.deepCopy().<ObjectNode>setAll(row).setAll(end)));
            }
        }
        return Json.csv(rows);
    }

    static Stream<ObjectNode> bandRows(Span span) {
        return span.result().figures().stream().map(figures -> {
            ObjectNode row = SpanFiles.putFilter(Json.withBand(Json.object(), figures.band()), span)
                    .put("natural_centre_db", Json.figure(figures.naturalCentreDb()))
                    .put("centre_db", Json.figure(figures.centreDb()))
                    .put("centre_energy_db", Json.figure(figures.centreEnergyDb()))
                    .put("rule", Text.word(span.result().criteria().rule()));
            putSpot(row, "absolute_", figures.absolute());
            putSpot(row, "relative_", figures.relative());
            return row;
        });
    }

    private static void putSpot(ObjectNode row, String prefix, SweetSpot spot) {
        ResultJson.putSpot(Json.object(), spot)
                .properties()
                .forEach(cell -> row.set(prefix + cell.getKey(), cell.getValue()));
    }

    static Stream<ObjectNode> offsetRows(Span span) {
        return ResultFiles.bandRows(span.result()).stream();
    }

    static Stream<ObjectNode> frequencyRows(Span span) {
        double[] hz = Band.gridHz();
        double[] conditionDb = span.conditionDb();
        double[] envelopeDb = span.envelopeDb();
        Separation through = span.result().centre().separation();
        Separation natural = span.result().centre().natural();
        return IntStream.range(0, conditionDb.length).mapToObj(k -> {
            ObjectNode row = Json.object()
                    .put("frequency_hz", Json.figure(hz[k]))
                    .put("condition_db", Json.figure(conditionDb[k]))
                    .put("gain_db", Json.figure(envelopeDb[k]));
            for (Ear ear : Ear.values()) {
                row.put(Text.word(ear) + "_db", Json.figure(through.db(ear, k)));
                row.put("natural_" + Text.word(ear) + "_db", Json.figure(natural.db(ear, k)));
            }
            return row;
        });
    }
}
