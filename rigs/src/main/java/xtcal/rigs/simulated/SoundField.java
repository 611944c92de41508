package xtcal.rigs.simulated;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.Geometry;
import xtcal.measure.Plant;
import xtcal.measure.Pose;
import xtcal.measure.head.Head;
import xtcal.measure.internal.ComplexArray;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Fft;
import xtcal.measure.internal.FractionalDelay;
import xtcal.measure.quality.Provenance;

/** The linear acoustics of a simulated rig: every loudspeaker and its images in the walls, each through the head. */
final class SoundField {
    private static final double PEAK_DB = -3;

    private final Head head;
    private final Geometry geometry;
    private final int sampleRateHz;
    private final Optional<Room> room;
    private final List<Ray> rays = new ArrayList<>();
    private final double gain;

    /** How many taps of a plant come before the loudspeakers' input: none, unless the head rings for longer than the flight. */
    final int lead;

    /**
     * One way from a loudspeaker to the head.
     *
     * @param source the loudspeaker or its image, alone
     * @param start how many samples after the loudspeaker's input the head's plant for that source starts
     */
    private record Ray(int loudspeaker, Geometry source, double start, double gain) {}

    SoundField(Head head, Geometry geometry, int sampleRateHz, SimulationSettings settings) {
        this.head = head;
        this.geometry = geometry;
        this.sampleRateHz = sampleRateHz;
        this.room = settings.room;
        room.ifPresent(walls -> walls.requireLoudspeakersInside(geometry));
        int loudspeakers = geometry.loudspeakers();
        for (int s = 0; s < loudspeakers; s++) {
            double level =
                    Decibels.toAmplitude(settings.speakerGainsDb(loudspeakers).get(s));
            double delayS = settings.speakerDelaysUs(loudspeakers).get(s) / 1e6;
            Geometry.Bearing direct =
                    new Geometry.Bearing(geometry.azimuthsDeg().get(s), geometry.distanceM());
            rays.add(ray(s, direct, level, delayS));
            if (room.isPresent()) {
                for (Geometry.Bearing image : room.get().images(direct)) {
                    rays.add(ray(s, image, level * room.get().reflection(), delayS));
                }
            }
        }
        double earliest = rays.stream().mapToDouble(Ray::start).min().orElseThrow();
        this.lead = Math.max(0, (int) Math.ceil(FractionalDelay.REACH - earliest));
        this.gain = Decibels.toAmplitude(PEAK_DB + settings.gainDb) / spectralPeak(sum(Pose.CENTRE, 1));
    }

    private Ray ray(int loudspeaker, Geometry.Bearing from, double level, double delayS) {
        double speedOfSoundMS = geometry.speedOfSoundMS();
        Geometry source =
                Geometry.of(List.of(from.azimuthDeg()), from.distanceM()).withSpeedOfSound(speedOfSoundMS);
        Head.FreeField centre = head.freeField(source, sampleRateHz);
        double arrival = (delayS + from.distanceM() / speedOfSoundMS) * sampleRateHz;
        return new Ray(loudspeaker, source, arrival - centre.tap(), level / (from.distanceM() * centre.gain()));
    }

    Plant plant(Pose pose) {
        return sum(pose, gain);
    }

    private Plant sum(Pose pose, double scale) {
        room.ifPresent(walls -> walls.requireHeadInside(pose));
        List<Plant> heard = rays.stream().map(ray -> hear(ray, pose)).toList();
        int taps = 0;
        for (int r = 0; r < rays.size(); r++) {
            taps = Math.max(
                    taps,
                    lead + (int) Math.ceil(rays.get(r).start()) + heard.get(r).taps() + FractionalDelay.REACH);
        }
        double[][][] paths = new double[2][geometry.loudspeakers()][taps];
        for (int r = 0; r < rays.size(); r++) {
            Ray ray = rays.get(r);
            for (Ear ear : Ear.values()) {
                double[] path = paths[ear.index()][ray.loudspeaker()];
                FractionalDelay.addInto(path, lead + ray.start(), heard.get(r).path(0, ear), scale * ray.gain());
            }
        }
        return Plant.of(sampleRateHz, paths).withProvenance(Provenance.of(Provenance.Origin.SIMULATED));
    }

    private Plant hear(Ray ray, Pose pose) {
        try {
            return head.plant(ray.source(), pose, sampleRateHz);
        } catch (BadInputException e) {
            // Alone, every source is loudspeaker 1. With the whole geometry, the head's refusal names the right one.
            head.plant(geometry, pose, sampleRateHz);
            throw e;
        }
    }

    private static double spectralPeak(Plant plant) {
        Audio paths = plant.matrix().toAudio();
        double power = 0;
        for (int c = 0; c < paths.channelCount(); c++) {
            ComplexArray spectrum = Fft.forward(paths.channel(c), Fft.powerOfTwo(8 * plant.taps()));
            for (int k = 0; k < spectrum.length(); k++) {
                power = Math.max(power, spectrum.power(k));
            }
        }
        return Math.sqrt(power);
    }
}
