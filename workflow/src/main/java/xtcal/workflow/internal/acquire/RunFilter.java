package xtcal.workflow.internal.acquire;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import xtcal.design.Design;
import xtcal.design.DesignSettings;
import xtcal.design.Designer;
import xtcal.design.Filter;
import xtcal.design.FilterFile;
import xtcal.measure.BadInputException;
import xtcal.measure.Plant;
import xtcal.measure.file.PlantFile;
import xtcal.measure.internal.Text;
import xtcal.workflow.internal.Progress;
import xtcal.workflow.internal.settings.RigFile;
import xtcal.workflow.internal.store.Job;
import xtcal.workflow.internal.store.Manifest;
import xtcal.workflow.internal.store.RunFolder;

/** Puts a filter into a run: one designed from its plants, or one from elsewhere. */
final class RunFilter {
    private RunFilter() {}

    /** Designs from the plants as they are stored, so that {@code xtcal design} gives the same filter from them. */
    static void design(RunFolder folder, RigFile settings, DesignSettings how, Progress progress) {
        progress.note("Designing the filter (" + Text.word(how.method()) + ")");
        List<Plant> plants = settings.scan().designOffsetsCm().stream()
                .map(folder::plant)
                .map(PlantFile::read)
                .toList();
        Design design = progress.computing(() -> Designer.design(plants, how));
        design.warnings().forEach(progress::warn);
        Map<String, String> facts = new LinkedHashMap<>(design.facts());
        if (!design.warnings().isEmpty()) {
            facts.put(
                    "Warnings",
                    String.join(
                            ". ",
                            design.warnings().stream().map(Text::capitalised).toList()));
        }
        store(folder, new Manifest(Job.CALIBRATE, facts), design.filter(), design.wanted());
    }

    /** The filter goes last: once it is there, so is everything about it. */
    static void store(RunFolder folder, Manifest manifest, Filter filter, Optional<Plant> wanted) {
        manifest.write(folder.manifest());
        wanted.ifPresent(plant -> PlantFile.write(folder.wanted(), plant, Map.of("origin", "model")));
        FilterFile.write(folder.filter(), filter);
    }

    /** A filter from a file, checked against the rig and converted to its sample rate. */
    record Given(Filter filter, Optional<Plant> wanted, Map<String, String> facts) {
        static Given read(Path file, OptionalInt inputs, RigFile settings, Progress progress) {
            Filter stored = inputs.isPresent() ? FilterFile.read(file, inputs.getAsInt()) : FilterFile.read(file);
            int loudspeakers = settings.setup().geometry().loudspeakers();
            if (stored.loudspeakers() != loudspeakers) {
                throw new BadInputException(file + ": drives " + Text.count(stored.loudspeakers(), "loudspeaker")
                        + ", but the rig has " + loudspeakers + "; name another filter, or mend audio.speakers");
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
            return new Given(filter, wanted, facts);
        }
    }
}
