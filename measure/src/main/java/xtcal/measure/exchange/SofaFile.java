package xtcal.measure.exchange;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.internal.AtomicFile;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.sofa.SofaVariables;
import xtcal.measure.quality.Provenance;

/** A scan's plants as a SOFA file (AES69) of the convention MultiSpeakerBRIR, with a measurement for each offset. */
public final class SofaFile {
    static final String FORMAT_ATTRIBUTE = "XtcalFormat";
    static final String FORMAT = "1";
    private static final String ORIGIN = "Origin";

    /** The tags of a {@link Provenance}, as {@code key=value} with each value's UTF-8 in hexadecimal. */
    private static final String PROVENANCE = "XtcalProvenance";

    /** Each plant's own length, before it was filled with zeros to that of the longest. */
    static final String TAPS = "PlantTaps";

    private static final String COMMENT = "Each measurement has a time axis of its own, which its emitters and"
            + " receivers share. Emitters count from the left. Emitter and receiver positions are nominal.";
    private static final String DIMENSIONS = "MRENIC";
    private static final HexFormat HEX = HexFormat.of();
    private static final long MAX_SAMPLES = 1 << 26;

    /** SOFA's default. A run does not know the width of its head. */
    private static final double EAR_M = 0.09;

    private final WritableHdfFile hdf;

    private SofaFile(WritableHdfFile hdf) {
        this.hdf = hdf;
    }

    /** Whether xtcal wrote this file. It is false for anything that cannot be read. */
    public static boolean isOwn(Path file) {
        try {
            return SofaVariables.read(
                    file, sofa -> !sofa.attribute(FORMAT_ATTRIBUTE).isEmpty());
        } catch (BadInputException e) {
            return false;
        }
    }

    /**
     * Writes plants, in place of any file of that name.
     *
     * @param plants by their offset in cm
     * @param origin {@code measured}, {@code simulated}, {@code model} or {@code imported}
     * @param version of the program that asks
     * @throws BadInputException if the plants do not fit each other or the geometry, or the file cannot be written
     */
    public static void write(
            Path file, SortedMap<Double, Plant> plants, Geometry geometry, String origin, String version) {
        requireAlike(file, plants, geometry);
        Provenance known = Provenance.ofAll(plants.values())
                .withOrigin(Text.constant(Provenance.Origin.class, origin).orElse(Provenance.Origin.UNKNOWN));
        AtomicFile.write(file, channel -> {
            // jHDF writes only to a file that it opens itself.
            Path draft = Files.createTempFile(file.toAbsolutePath().getParent(), ".sofa", AtomicFile.UNFINISHED);
            try {
                try (WritableHdfFile hdf = HdfFile.write(draft)) {
                    SofaFile sofa = new SofaFile(hdf);
                    sofa.describe(known, version);
                    sofa.responses(List.copyOf(plants.values()));
                    sofa.positions(plants.keySet(), geometry);
                } catch (HdfException e) {
                    throw new IOException(e.getMessage(), e);
                }
                Files.copy(draft, Channels.newOutputStream(channel));
            } finally {
                Files.deleteIfExists(draft);
            }
        });
    }

    private static void requireAlike(Path file, SortedMap<Double, Plant> plants, Geometry geometry) {
        if (plants.isEmpty()) {
            throw new BadInputException(file + ": there is no plant to write; measure one first");
        }
        int rateHz = plants.values().iterator().next().sampleRateHz();
        plants.forEach((offsetCm, plant) -> {
            if (plant.loudspeakers() != geometry.loudspeakers() || plant.sampleRateHz() != rateHz) {
                throw new BadInputException(file + ": the plant at " + Text.offset(offsetCm) + " has "
                        + Text.count(plant.loudspeakers(), "loudspeaker") + " at " + Text.hertz(plant.sampleRateHz())
                        + ", not " + geometry.loudspeakers() + " at " + Text.hertz(rateHz)
                        + "; give the plants of one run");
            }
            if (2L * plant.loudspeakers() * plant.taps() * plants.size() > MAX_SAMPLES) {
                throw new BadInputException(
                        file + ": would hold over " + MAX_SAMPLES + " samples; give fewer or shorter plants");
            }
        });
    }

    static Provenance provenance(SofaVariables sofa) {
        Map<String, String> tags = new HashMap<>(Map.of("origin", sofa.attribute(ORIGIN)));
        Matcher tag = Pattern.compile("(\\w+)=((?:\\p{XDigit}{2})*+)").matcher(sofa.attribute(PROVENANCE));
        while (tag.find()) {
            tags.put(tag.group(1), new String(HEX.parseHex(tag.group(2)), StandardCharsets.UTF_8));
        }
        return Provenance.ofTags(tags);
    }

    private void describe(Provenance known, String version) {
        String origin = known.origin() == Provenance.Origin.UNKNOWN ? "imported" : Text.word(known.origin());
        String caveats = Stream.concat(known.warnings().stream(), known.notes().stream())
                .map(line -> " " + Text.capitalised(line).replaceAll("[^ -~]", "?") + ".")
                .collect(Collectors.joining());
        String now = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
                .format(OffsetDateTime.now(ZoneOffset.UTC));
        hdf.putAttribute("Conventions", "SOFA");
        hdf.putAttribute("Version", "1.0");
        hdf.putAttribute("SOFAConventions", "MultiSpeakerBRIR");
        hdf.putAttribute("SOFAConventionsVersion", "0.3");
        hdf.putAttribute("DataType", "FIRE");
        hdf.putAttribute("RoomType", "reverberant");
        hdf.putAttribute("Title", "Loudspeaker-to-ear responses (" + origin + ")");
        hdf.putAttribute("Comment", COMMENT + caveats);
        hdf.putAttribute("License", "No license provided, ask the author for permission");
        List.of("APIName", "ApplicationName").forEach(name -> hdf.putAttribute(name, "xtcal"));
        List.of("APIVersion", "ApplicationVersion").forEach(name -> hdf.putAttribute(name, version));
        List.of("DateCreated", "DateModified").forEach(name -> hdf.putAttribute(name, now));
        List.of("AuthorContact", "Organization", "DatabaseName", "ListenerShortName", "RoomDescription")
                .forEach(name -> hdf.putAttribute(name, "not stated"));
        hdf.putAttribute(ORIGIN, origin);
        StringJoiner tags = new StringJoiner(" ", "", ";");
        known.tags()
                .forEach((key, value) -> tags.add(key + "=" + HEX.formatHex(value.getBytes(StandardCharsets.UTF_8))));
        hdf.putAttribute(PROVENANCE, tags.toString());
        hdf.putAttribute(FORMAT_ATTRIBUTE, FORMAT);
    }

    private void responses(List<Plant> plants) {
        int taps = plants.stream().mapToInt(Plant::taps).max().orElseThrow();
        int emitters = plants.get(0).loudspeakers();
        dimensions(plants.size(), 2, emitters, taps, 1, 3);
        double[][][][] responses = new double[plants.size()][2][emitters][];
        for (int m = 0; m < plants.size(); m++) {
            Plant plant = plants.get(m);
            for (Ear ear : Ear.values()) {
                Arrays.setAll(responses[m][ear.index()], e -> Samples.slice(plant.path(e, ear), 0, taps));
            }
        }
        variable("Data.IR", "MREN", responses);
        variable("Data.Delay", "IRE", new double[1][2][emitters]);
        variable("Data.SamplingRate", "I", new double[] {plants.get(0).sampleRateHz()})
                .putAttribute("Units", "hertz");
        variable(TAPS, "M", plants.stream().mapToDouble(Plant::taps).toArray());
    }

    /** The origin is the head's centre position, with x ahead and y to the left. */
    private void positions(Set<Double> offsetsCm, Geometry geometry) {
        Stream<double[]> listeners = offsetsCm.stream().map(cm -> new double[] {0, 0 - cm / 100, 0});
        cartesian("ListenerPosition", "MC", listeners.toArray(double[][]::new));
        cartesian("ListenerView", "IC", new double[][] {{1, 0, 0}});
        variable("ListenerUp", "IC", new double[][] {{0, 0, 1}});
        cartesian("ReceiverPosition", "RCI", new double[][][] {{{0}, {EAR_M}, {0}}, {{0}, {-EAR_M}, {0}}});
        cartesian("SourcePosition", "IC", new double[1][3]);
        double radiusM = geometry.distanceM();
        Stream<double[][]> emitters = geometry.azimuthsDeg().stream()
                .map(Math::toRadians)
                .map(azimuth -> new double[][] {{radiusM * Math.cos(azimuth)}, {radiusM * Math.sin(azimuth)}, {0}});
        cartesian("EmitterPosition", "ECI", emitters.toArray(double[][][]::new));
    }

    /** netCDF knows a dimension by this class and name. */
    private void dimensions(int... sizes) {
        for (int id = 0; id < sizes.length; id++) {
            WritableDataset scale = hdf.putDataset(DIMENSIONS.substring(id, id + 1), new float[sizes[id]]);
            scale.putAttribute("CLASS", "DIMENSION_SCALE");
            String size = String.format(Locale.ROOT, "%10d", sizes[id]);
            scale.putAttribute("NAME", "This is a netCDF dimension but not a netCDF variable." + size);
            scale.putAttribute("_Netcdf4Dimid", id);
        }
    }

    private void cartesian(String name, String dimensions, Object values) {
        WritableDataset dataset = variable(name, dimensions, values);
        dataset.putAttribute("Type", "cartesian");
        dataset.putAttribute("Units", "metre");
    }

    /** jHDF cannot write DIMENSION_LIST, and without these numbers netCDF would match dimensions by their size. */
    private WritableDataset variable(String name, String dimensions, Object values) {
        WritableDataset dataset = hdf.putDataset(name, values);
        int[] ids = dimensions.chars().map(DIMENSIONS::indexOf).toArray();
        dataset.putAttribute("_Netcdf4Coordinates", ids);
        return dataset;
    }
}
