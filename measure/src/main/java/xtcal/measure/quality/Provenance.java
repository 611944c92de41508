package xtcal.measure.quality;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import xtcal.measure.Plant;
import xtcal.measure.internal.Text;

/**
 * Where a plant came from and what is known against it; for a filter, the same of its plants, and how it was designed.
 * It stays with plants and filters through conversions, designs, predictions, files and exports. Immutable.
 */
public final class Provenance {
    public static final Provenance UNKNOWN = new Provenance(Map.of(), List.of(), List.of());

    /** The target of a filter that aims at virtual loudspeakers. */
    public static final String VIRTUAL_TARGET = "virtual-loudspeakers";

    private static final String ORIGIN = "measured|simulated|model";
    private static final String WORD = "[a-z-]{1,40}";
    private static final String NUMBER = "-?\\d{1,9}(\\.\\d{1,30})?";
    private static final Map<String, String> TAG_FORMS =
            Map.of("origin", ORIGIN, "window_ms", NUMBER, "clock_ppm", NUMBER, "method", WORD, "target", WORD);

    /** Leaves room for other tags in a WAV file's 32 kB, even if every character takes three bytes. */
    private static final int MOST_CHARACTERS = 9000;

    private final Map<String, String> values;
    private final List<Finding> findings;
    private final List<String> remarks;

    /** From the furthest from a real rig. */
    public enum Origin {
        MODEL,
        SIMULATED,
        UNKNOWN,
        MEASURED
    }

    private Provenance(Map<String, String> values, List<Finding> findings, List<String> remarks) {
        this.values = values;
        this.findings = findings.stream()
                .distinct()
                .sorted(Comparator.comparing(Finding::severity).reversed())
                .toList();
        this.remarks = remarks.stream()
                .map(remark -> remark.replaceAll("\\p{Cntrl}", " "))
                .distinct()
                .toList();
    }

    public static Provenance of(Origin origin) {
        return UNKNOWN.withOrigin(origin);
    }

    /** That of one or more plants together: the worst of each. */
    public static Provenance ofAll(Collection<Plant> plants) {
        return plants.stream().map(Plant::provenance).reduce(Provenance::and).orElseThrow();
    }

    /** What {@link #tags} stored. A finding that cannot be read counts as a fault. */
    public static Provenance ofTags(Map<String, String> tags) {
        Map<String, String> values = new TreeMap<>(tags);
        values.entrySet().removeIf(tag -> !tag.getValue().matches(TAG_FORMS.getOrDefault(tag.getKey(), "(?!)")));
        NavigableMap<String, String> sorted = new TreeMap<>(tags);
        Collection<String> findings = sorted.subMap("finding_", "finding`").values();
        List<String> remarks = List.copyOf(sorted.subMap("remark_", "remark`").values());
        return new Provenance(values, findings.stream().map(Provenance::finding).toList(), remarks);
    }

    private static Finding finding(String stored) {
        List<String> parts =
                new ArrayList<>(List.of(stored.replaceAll("\\p{Cntrl}", " ").split("\\|", 4)));
        parts.addAll(List.of("", "", ""));
        Optional<Finding.Severity> severity = Text.constant(Finding.Severity.class, parts.get(0));
        Fault fault = Text.constant(Fault.class, parts.get(1)).orElse(Fault.RIG_CHANGED);
        return new Finding(fault, severity.orElse(Finding.Severity.FATAL), parts.get(2), parts.get(3));
    }

    /** As tags of a WAV file. Of a very long list, the most severe are kept. */
    public Map<String, String> tags() {
        Map<String, String> tags = new TreeMap<>(values);
        List<String> stored = new ArrayList<>();
        for (Finding each : findings) {
            stored.add(
                    String.join("|", Text.word(each.severity()), Text.word(each.fault()), each.take(), each.message()));
        }
        stored.addAll(remarks);
        for (int i = 0, room = MOST_CHARACTERS; i < stored.size(); i++) {
            String text =
                    stored.get(i).substring(0, Math.min(1000, stored.get(i).length()));
            room -= text.length() + 20;
            if (room < 0) {
                tags.put("remark_999", "there are " + (stored.size() - i) + " more warnings than this file can hold");
                break;
            }
            tags.put(String.format(Locale.ROOT, "%s_%03d", i < findings.size() ? "finding" : "remark", i + 1), text);
        }
        if (!tags.isEmpty()) {
            tags.put("warnings", Integer.toString(stored.size()));
        }
        return tags;
    }

    private Provenance with(String tag, String value) {
        Map<String, String> changed = new TreeMap<>(values);
        changed.compute(tag, (key, old) -> value.matches(Objects.requireNonNull(TAG_FORMS.get(tag))) ? value : null);
        return new Provenance(changed, findings, remarks);
    }

    public Provenance withOrigin(Origin origin) {
        return with("origin", Text.word(origin));
    }

    /** The plant was cut this long after its first sound, before the room had decayed. The shortest window counts. */
    public Provenance withWindowMs(double ms) {
        return with("window_ms", Text.plain(Math.min(ms, windowMs().orElse(ms))));
    }

    /** This clock error was corrected. The largest counts. */
    public Provenance withClockPpm(double ppm) {
        boolean isSmaller = Math.abs(ppm) < Math.max(0.05, Math.abs(clockPpm().orElse(0)));
        return isSmaller ? this : with("clock_ppm", Text.fixed(ppm, 1));
    }

    /** Takes the words of a filter's method and target, such as "kirkeby" and "natural". */
    public Provenance withDesign(String method, String target) {
        return with("method", method).with("target", target);
    }

    /** Adds what the checks of a measurement found. */
    public Provenance withFindings(List<Finding> more) {
        return new Provenance(
                values, Stream.concat(findings.stream(), more.stream()).toList(), remarks);
    }

    /** Adds the warnings of a design, an import or a head. */
    public Provenance withRemarks(List<String> more) {
        return new Provenance(
                values, findings, Stream.concat(remarks.stream(), more.stream()).toList());
    }

    /** That of something made from both: the worse of each. */
    public Provenance and(Provenance other) {
        Provenance both = withOrigin(Collections.min(List.of(origin(), other.origin())))
                .withClockPpm(other.clockPpm().orElse(0))
                .withFindings(other.findings)
                .withRemarks(other.remarks);
        return other.windowMs().isPresent() ? both.withWindowMs(other.windowMs().getAsDouble()) : both;
    }

    public Origin origin() {
        return Text.constant(Origin.class, values.getOrDefault("origin", "")).orElse(Origin.UNKNOWN);
    }

    /** Whether the plant is known not to come from a real rig. */
    public boolean isSimulated() {
        return origin().compareTo(Origin.UNKNOWN) < 0;
    }

    /** False if any finding is worse than a warning. */
    public boolean isTrusted() {
        return findings.stream().allMatch(Finding::isWarning);
    }

    public OptionalDouble windowMs() {
        return number("window_ms");
    }

    public OptionalDouble clockPpm() {
        return number("clock_ppm");
    }

    private OptionalDouble number(String tag) {
        String value = values.get(tag);
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(Double.parseDouble(value));
    }

    public Optional<String> method() {
        return Optional.ofNullable(values.get("method"));
    }

    public Optional<String> target() {
        return Optional.ofNullable(values.get("target"));
    }

    /** The most severe first. */
    public List<Finding> findings() {
        return findings;
    }

    public List<String> remarks() {
        return remarks;
    }

    /** The design, the origin, the window and the clock in words, each without a capital or a full stop. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        method().ifPresent(method ->
                notes.add("the method is " + method + ", and the target " + target().orElse("unknown")));
        if (isSimulated()) {
            notes.add("the plant is not measured: it comes from a "
                    + (origin() == Origin.MODEL ? "head model" : "simulated rig"));
        }
        OptionalDouble ms = windowMs();
        ms.ifPresent(cut -> notes.add(
                "the plant was cut " + Text.plain(cut) + " ms after its first sound, so it lacks later reflections"));
        OptionalDouble ppm = clockPpm();
        ppm.ifPresent(
                error -> notes.add("a clock error of " + Text.signed(error, 1) + " ppm was corrected in the plant"));
        return notes;
    }

    /** The findings and the remarks in words, likewise. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Finding finding : findings) {
            String state = finding.isWarning() ? "has a warning" : "is NOT TRUSTED";
            warnings.add("the plant " + state + " (" + finding.take() + "): " + finding.message());
        }
        return Stream.concat(warnings.stream(), remarks.stream()).toList();
    }
}
