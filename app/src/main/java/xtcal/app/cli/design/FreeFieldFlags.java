package xtcal.app.cli.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import xtcal.design.DesignSettings;
import xtcal.design.FreeFieldPair;
import xtcal.design.Method;
import xtcal.design.internal.DesignBand;
import xtcal.measure.BadInputException;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.internal.Text;
import xtcal.measure.quality.Provenance;

/** The flags with which {@code design} works from geometry alone. */
final class FreeFieldFlags {
    private static final int DEFAULT_RATE_HZ = 48_000;

    /** Eq. 88 is an approximation, and can leave a band this narrow under the cut-off. */
    private static final double NARROWEST_BAND_RATIO = 1.005;

    @Option(
            names = "--span",
            paramLabel = "DEG",
            description =
                    "In place of a plant: the whole angle between two point sources. Without it, --cutoff sets it.")
    private @Nullable Double spanDeg;

    @Option(names = "--distance", paramLabel = "M", description = "From the head's centre to the point sources.")
    private @Nullable Double distanceM;

    @Option(
            names = "--ear-spacing",
            paramLabel = "CM",
            description = "Between the two points that are the ears (default 15).")
    private @Nullable Double earSpacingCm;

    @Option(names = "--speed-of-sound", paramLabel = "M/S", description = "Default 343.")
    private @Nullable Double speedOfSoundMS;

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "Default 48000.")
    private @Nullable Integer sampleRateHz;

    void requireAbsent() {
        if (Stream.of(spanDeg, distanceM, earSpacingCm, speedOfSoundMS, sampleRateHz)
                .anyMatch(Objects::nonNull)) {
            throw new BadInputException("--span, --distance, --ear-spacing, --speed-of-sound and --sample-rate describe"
                    + " a model in place of a plant; leave out either them or the plant file");
        }
    }

    Plant plant(DesignSettings settings) {
        FreeFieldPair pair = FreeFieldPair.of(geometry(settings), earSpacingCm());
        return pair.plant(rateHz()).withProvenance(Provenance.of(Provenance.Origin.MODEL));
    }

    /** The model, and for the flat envelope its table of bands. */
    Map<String, String> facts(DesignSettings settings) {
        Geometry geometry = geometry(settings);
        FreeFieldPair pair = FreeFieldPair.of(geometry, earSpacingCm());
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put(
                "model",
                "two point sources at " + Text.plain(geometry.distanceM()) + " m, g = "
                        + Text.fixed(pair.pathRatio(), 4) + ", τ = " + Text.fixed(1e6 * pair.delayS(), 1) + " µs");
        String reason = spanDeg == null ? ", chosen for the cut-off" : "";
        facts.put("span", Text.fixed(geometry.spanDeg(), 1) + "°" + reason);
        if (settings.method() == Method.FLAT_ENVELOPE) {
            DesignBand design = DesignBand.of(pair.plant(rateHz()), settings);
            List<FreeFieldPair.Stretch> bands = pair.bands(settings.maxGainDb().orElseThrow(), design.highHz());
            for (int i = 0; i < bands.size(); i++) {
                double lowHz = Math.max(design.lowHz(), bands.get(i).lowHz());
                if (bands.get(i).highHz() > NARROWEST_BAND_RATIO * lowHz) {
                    facts.put("band " + (i + 1), Text.fixed(lowHz, 0) + " to " + describe(bands.get(i)));
                }
            }
        }
        return facts;
    }

    private static String describe(FreeFieldPair.Stretch band) {
        return Text.fixed(band.highHz(), 0) + " Hz, "
                + switch (band.branch()) {
                    case OUT_OF_PHASE -> "out-of-phase signals held at the limit (I)";
                    case EXACT -> "exact inverse (P)";
                    case IN_PHASE -> "in-phase signals held at the limit (II)";
                };
    }

    private Geometry geometry(DesignSettings settings) {
        boolean canChoose = settings.cutoffHz().isPresent() && settings.method() == Method.FLAT_ENVELOPE;
        if (distanceM == null || (spanDeg == null && !canChoose)) {
            throw new BadInputException("there is nothing to design for; name a plant file, or give --span DEG and"
                    + " --distance M (with flat-envelope, --cutoff HZ can choose the span)");
        }
        Geometry any = Geometry.pair(spanDeg == null ? 60 : spanDeg, distanceM);
        double speed = (speedOfSoundMS == null ? any : any.withSpeedOfSound(speedOfSoundMS)).speedOfSoundMS();
        double span = spanDeg != null
                ? spanDeg
                : FreeFieldPair.spanDegFor(
                        settings.cutoffHz().orElseThrow(), settings.maxGainDb().orElseThrow(), earSpacingCm(), speed);
        return Geometry.pair(span, distanceM).withSpeedOfSound(speed);
    }

    private double earSpacingCm() {
        return earSpacingCm == null ? FreeFieldPair.DEFAULT_EAR_SPACING_CM : earSpacingCm;
    }

    private int rateHz() {
        return sampleRateHz == null ? DEFAULT_RATE_HZ : sampleRateHz;
    }
}
