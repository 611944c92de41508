package xtcal.workflow.internal.acquire;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import xtcal.design.Design;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.Filter;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.file.PlantFile;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.analyse.RunFiles;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Manifest;
import xtcal.workflow.internal.store.RunFolder;

/** Puts a filter into a run: one designed from its plants, or one from elsewhere. */
final class RunFilter {
    private RunFilter() {}

    /** Designs from the plants as they are stored, so that {@code xtcal design} gives the same filter from them. */
    static void design(RunFolder folder, RigFile settings, Progress progress) {
        progress.note(
                "Designing the filter (" + Text.word(settings.design().plain().method()) + ")");
        List<Plant> plants = settings.scan().designPoses().stream()
                .map(folder::plant)
                .map(PlantFile::read)
                .toList();
        DesignSettings how = settings.design().on(PlantFile.read(folder.plant(Pose.CENTRE)));
        Design design = progress.computing(() -> Designer.design(plants, how));
        List<String> warnings = design.filter().provenance().remarks();
        warnings.forEach(progress::warn);
        Map<String, String> facts = new LinkedHashMap<>(design.facts());
        putSentences(facts, Manifest.WARNINGS, warnings);
        folder.saveFilter(facts, design.filter(), design.wanted());
    }

    private static void putSentences(Map<String, String> facts, String name, List<String> clauses) {
        if (!clauses.isEmpty()) {
            facts.put(name, clauses.stream().map(Text::capitalised).collect(Collectors.joining(". ")));
        }
    }

    /** A filter from a file, checked against the rig and converted to its sample rate. */
    record Given(Filter filter, Optional<Plant> wanted, Map<String, String> facts) {
        static Given read(Path file, OptionalInt inputs, RigFile settings, Progress progress) {
            Filter stored = RunFiles.filter(file, inputs);
            int loudspeakers = settings.setup().geometry().loudspeakers();
            if (stored.loudspeakers() != loudspeakers) {
                throw new BadInputException(file + ": drives " + Text.count(stored.loudspeakers(), "loudspeaker")
                        + ", but the rig has " + loudspeakers + "; name another filter, or correct audio.speakers");
            }
            if (stored.taps() > DesignSettings.MAX_TAPS) {
                throw new BadInputException(file + ": has " + stored.taps()
                        + " taps; a filter to replay may have up to " + DesignSettings.MAX_TAPS);
            }
            int rate = settings.hardware().sampleRateHz();
            Optional<Plant> wanted = settings.design()
                    .get()
                    .virtual()
                    .map(plant -> new Plant(plant.matrix().atSampleRate(rate)));
            if (stored.inputs() != wanted.map(Plant::loudspeakers).orElse(2)) {
                throw new BadInputException(file + ": has " + Text.count(stored.inputs(), "input")
                        + "; a canceller has two, and any other filter"
                        + " needs method = \"direct\" and a virtual loudspeaker for each input under [design]");
            }
            Filter filter = new Filter(stored.matrix().atSampleRate(rate));
            Map<String, String> facts = new LinkedHashMap<>();
            facts.put("File", String.valueOf(file.getFileName()));
            facts.put("Taps", Integer.toString(filter.taps()));
            facts.put("Gain", Text.fixed(filter.gainDb(), 1) + " dB");
            wanted.ifPresent(plant ->
                    facts.put("Virtual loudspeakers", "scaled to the energy that the filter delivers at the centre"));
            if (stored.sampleRateHz() != rate) {
                String converted = "from " + stored.sampleRateHz() + " Hz to the rig's " + rate + " Hz";
                facts.put("Converted", converted);
                progress.warn(file + " is converted " + converted);
            }
            putSentences(facts, "Design", filter.provenance().notes());
            putSentences(facts, Manifest.WARNINGS, filter.provenance().warnings());

            return new Given(filter, wanted, facts);
        }
    }
}
