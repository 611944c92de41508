package xtcal.measure.exchange;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.TextFile;
import xtcal.measure.quality.Provenance;

/** What REW writes as "impulse response as text": comments, {@code value // label} lines, and a sample a line. */
final class RewText {
    private static final int MAX_BYTES = 64 << 20;
    private static final int MAX_HEADER_LINES = 200;
    private static final int MAX_NUMBER_LENGTH = 60;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final String AGAIN = "export it again from REW, as impulse response text with its headers";

    private final Path file;
    private final Iterator<String> lines;
    private final Map<String, Double> fields = new HashMap<>();
    private final List<String> statements = new ArrayList<>();
    private int lineNumber;

    private RewText(Path file) {
        this.file = file;
        if (file.toFile().length() > MAX_BYTES) {
            throw refusal("is not WAV or SOFA, and is larger than the " + (MAX_BYTES >> 20)
                    + " MiB that REW's text may have; check that it is the right file");
        }
        lines = TextFile.read(file, MAX_BYTES).lines().iterator();
    }

    /** Reads a file for each path. */
    static FileContents read(List<Path> files) {
        PlantImport.requirePathCount(files.get(0), files.size());
        List<ImportedPath> paths = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        Set<Double> dataOffsetsDb = new HashSet<>();
        for (Path file : files) {
            RewText text = new RewText(file);
            paths.add(text.path());
            dataOffsetsDb.add(text.fields.getOrDefault("data offset", 0.0));
            if (text.says("no timing reference")) {
                warnings.add(
                        file + " was measured with no timing reference, so its delay against the other paths is"
                                + " unknown and a filter will not cancel; measure with a loopback or an acoustic timing reference");
            }
        }
        if (dataOffsetsDb.size() > 1) {
            warnings.add("the files differ in their data offset (dB), which is not applied; if the input gain changed"
                    + " between them, measure again at one gain");
        }
        return new FileContents(paths, Provenance.UNKNOWN, OptionalDouble.empty(), false, warnings);
    }

    private ImportedPath path() {
        readHeader();
        if (says("is the min phase")) {
            throw refusal("is the minimum-phase version, which has lost its delay; export the measured response");
        }
        double rateHz = 1 / field("sample interval");
        if (!(rateHz >= 999.9 && rateHz <= 768_000.1) || Math.abs(rateHz - Math.rint(rateHz)) > 0.1) {
            throw refusal("its sample interval is that of " + Text.fixed(rateHz, 2)
                    + " Hz, not of a whole rate from 1 to 768 kHz; " + AGAIN);
        }
        double length = field("response length");
        if (!(length >= 1 && length <= ImportedPath.MAX_TAPS) || length != Math.rint(length)) {
            throw refusal("its response length is " + Text.plain(length) + "; export 1 to " + ImportedPath.MAX_TAPS
                    + " samples");
        }
        double start = field("start time") * Math.rint(rateHz);
        double[] taps = samples((int) length);
        return new ImportedPath(
                file.toString(), Samples.scaled(taps, scale(Samples.peak(taps))), start, (int) Math.rint(rateHz));
    }

    /** Where no comment says whether the samples were normalised, their own peak does. */
    private double scale(double peak) {
        if (says("not normali")) {
            return 1;
        }
        double before = Math.abs(field("peak value"));
        return !says("is normali") && Math.abs(peak - before) < 1e-4 * before ? 1 : before;
    }

    private void readHeader() {
        while (lines.hasNext() && lineNumber < MAX_HEADER_LINES) {
            String line = next().toLowerCase(Locale.ROOT);
            int mark = line.indexOf("//");
            if (line.startsWith("*")) {
                String comment = String.join(" ", line.substring(1).strip().split("\\h+", -1));
                if (comment.equals("data start")) {
                    return;
                }
                // Only REW's own statements count, not what the user named the measurement.
                if (comment.startsWith("ir ") || comment.startsWith("excitation")) {
                    statements.add(comment);
                }
            } else if (mark >= 0) {
                String label = bare(line.substring(mark + 2)).replaceAll("\\h+", " ");
                double value = number(bare(line.substring(0, mark)));
                // Two words tell the labels apart, whatever their spelling and units.
                if (fields.put(label.replaceFirst("^(\\S+ \\S+).*", "$1"), value) != null) {
                    throw refusalHere("repeats an earlier line's label; " + AGAIN);
                }
            }
        }
        throw refusal("is not WAV or SOFA, and has no \"* Data start\" line as REW's impulse text has; " + AGAIN);
    }

    private double[] samples(int length) {
        double[] taps = new double[length];
        int count = 0;
        while (lines.hasNext()) {
            String line = next();
            if (line.isEmpty() || line.startsWith("*")) {
                continue;
            }
            double sample = number(line);
            if (count == length) {
                throw refusalHere(
                        "comes after the " + Text.count(length, "sample") + " that the header declares; " + AGAIN);
            }
            taps[count++] = sample;
        }
        if (count < length) {
            throw refusal("is cut off after " + count + " of " + Text.count(length, "sample") + "; " + AGAIN);
        }
        return taps;
    }

    private String next() {
        lineNumber++;
        return bare(lines.next());
    }

    /** Without the spaces, quotes and empty cells that a spreadsheet puts around a line. */
    private static String bare(String text) {
        String around = " \t\u00A0\u202F\u3000\uFEFF\";|";
        int from = 0;
        int to = text.length();
        while (from < to && around.indexOf(text.charAt(from)) >= 0) {
            from++;
        }
        while (to > from && (text.charAt(to - 1) == ',' || around.indexOf(text.charAt(to - 1)) >= 0)) {
            to--;
        }
        return text.substring(from, to);
    }

    private double number(String text) {
        String plain = text.replace('−', '-');
        if (text.length() > MAX_NUMBER_LENGTH || !NUMBER.matcher(plain).matches()) {
            throw refusalHere("\"" + text.substring(0, Math.min(text.length(), MAX_NUMBER_LENGTH))
                    + "\" is not one number; " + AGAIN);
        }
        return Double.parseDouble(plain.replace(',', '.'));
    }

    private boolean says(String words) {
        return statements.stream().anyMatch(statement -> statement.contains(words));
    }

    private double field(String label) {
        Double value = fields.get(label);
        if (value == null || !Double.isFinite(value)) {
            throw refusal("does not give its " + label + "; " + AGAIN);
        }
        return value;
    }

    private BadInputException refusal(String problem) {
        return new BadInputException(file + ": " + problem);
    }

    private BadInputException refusalHere(String problem) {
        return new BadInputException(file + ":" + lineNumber + ": " + problem);
    }
}
