package xtcal.workflow.internal.settings;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import xtcal.design.DesignSettings;
import xtcal.design.ShapeFactor;
import xtcal.measure.Geometry;
import xtcal.measure.file.PlantFile;
import xtcal.measure.head.Head;

/** Reads {@code [design]}. */
final class DesignTable {
    /** What a run calls its copy of the virtual loudspeakers' file. */
    static final String VIRTUAL_COPY = "virtual.wav";

    private DesignTable() {}

    /** The settings. A head for virtual loudspeakers is read only when they are asked for. */
    static Supplier<DesignSettings> read(
            RigEntries entries, Geometry geometry, int sampleRateHz, Map<String, Path> inputs) {
        DesignSettings plain = withoutVirtual(entries);
        entries.refuseTogether(Keys.VIRTUAL, Keys.VIRTUAL_AZIMUTHS);
        if (entries.has(Keys.VIRTUAL_HEAD)) {
            entries.require(Keys.VIRTUAL_AZIMUTHS);
        }
        if (entries.find(Keys.VIRTUAL_AZIMUTHS).isPresent()) {
            Supplier<Head> head = RigFile.head(entries, Keys.VIRTUAL_HEAD);
            Optional<Geometry> virtual = entries.attempt(
                    Keys.VIRTUAL_AZIMUTHS,
                    () -> Geometry.of(entries.get(Keys.VIRTUAL_AZIMUTHS), geometry.distanceM())
                            .withSpeedOfSound(geometry.speedOfSoundMS()));
            return () -> {
                DesignSettings settings = consistent(
                        entries, plain.withVirtual(head.get().plant(virtual.orElseThrow(), 0, sampleRateHz)));
                entries.throwIfAnyProblem();
                return settings;
            };
        }
        DesignSettings settings = consistent(
                entries,
                RigFile.input(entries, Keys.VIRTUAL, VIRTUAL_COPY, inputs, PlantFile::read)
                        .map(plain::withVirtual)
                        .orElse(plain));
        return () -> settings;
    }

    private static DesignSettings consistent(RigEntries entries, DesignSettings settings) {
        entries.attempt(Keys.METHOD, () -> {
            settings.requireConsistent();
            return settings;
        });
        return settings;
    }

    private static DesignSettings withoutVirtual(RigEntries entries) {
        DesignSettings s = DesignSettings.defaults();
        s = entries.apply(s, Keys.METHOD, DesignSettings::withMethod);
        s = entries.applyIfGiven(s, Keys.TARGET, DesignSettings::withTarget);
        s = entries.applyIfGiven(s, Keys.BETA, DesignSettings::withBeta);
        if (entries.has(Keys.MAX_GAIN) || !entries.has(Keys.BETA)) {
            s = entries.apply(s, Keys.MAX_GAIN, DesignSettings::withMaxGainDb);
        }
        s = entries.applyIfGiven(s, Keys.TAPS, DesignSettings::withTaps);
        s = entries.applyIfGiven(s, Keys.DELAY, DesignSettings::withDelaySamples);
        s = entries.applyIfGiven(
                s,
                Keys.DESIGN_BAND,
                (t, edges) -> edges.isEmpty() ? t.withFullBand() : t.withBand(RigFile.band(edges)));
        s = entries.applyIfGiven(
                s,
                Keys.SHAPE,
                (t, points) -> t.withShape(ShapeFactor.curve(
                        points.stream().mapToDouble(point -> point.get(0)).toArray(),
                        points.stream().mapToDouble(point -> point.get(1)).toArray())));
        s = entries.applyIfGiven(s, Keys.CUTOFF, DesignSettings::withCutoffHz);
        s = entries.applyIfGiven(s, Keys.CROSS_WEIGHT, DesignSettings::withCrossWeight);
        s = entries.applyIfGiven(s, Keys.MAX_DEVIATION, DesignSettings::withMaxDeviationDb);
        entries.use(Keys.TARGET, s.target());
        return s;
    }
}
