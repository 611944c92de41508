package xtcal.measure.exchange;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import xtcal.measure.Ear;
import xtcal.measure.Plant;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.response.Onsets;
import xtcal.measure.quality.Provenance;

/** A plant from other programs' files, and what was found on the way. */
public final class ImportedPlant {
    private final Plant plant;
    private final List<String> names;
    private final List<OptionalDouble> arrivalsS;

    private final OptionalDouble offsetCm;
    private final List<String> warnings;

    ImportedPlant(
            Plant plant, List<ImportedPath> paths, Onsets onsets, OptionalDouble offsetCm, List<String> warnings) {
        this.plant = plant;
        this.names = paths.stream().map(path -> path.name).toList();
        this.arrivalsS = onsets.afterFirstS();

        this.offsetCm = offsetCm;
        this.warnings = List.copyOf(warnings);
    }

    public Plant plant() {
        return plant;
    }

    /** The file that a path came from, and the place in it. */
    public String source(int loudspeaker, Ear ear) {
        return names.get(2 * loudspeaker + ear.index());
    }

    /** How long after the plant's first sound a path's own comes; empty if it holds only noise. */
    public OptionalDouble arrivalS(int loudspeaker, Ear ear) {
        return arrivalsS.get(2 * loudspeaker + ear.index());
    }

    /** A path's energy, which is its mean power gain over all frequencies. */
    public double levelDb(int loudspeaker, Ear ear) {
        return Decibels.ofPower(Samples.energy(plant.path(loudspeaker, ear)));
    }

    /** What xtcal itself stored in the files, if anything: {@code measured}, {@code simulated} or {@code model}. */
    public Optional<String> origin() {
        Provenance.Origin origin = plant.provenance().origin();
        return origin == Provenance.Origin.UNKNOWN ? Optional.empty() : Optional.of(Text.word(origin));
    }

    public OptionalDouble offsetCm() {
        return offsetCm;
    }

    /** What looks wrong, each with what to do. */
    public List<String> warnings() {
        return warnings;
    }
}
