package xtcal.workflow.internal.acquire;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import xtcal.measure.Audio;
import xtcal.measure.Plants;
import xtcal.measure.internal.Decibels;
import xtcal.measure.internal.Samples;
import xtcal.measure.rig.Playback;

/** The faults that the campaign draws from, each with the words by which xtcal should name it. */
enum InjectedFault {
    NONE(""),
    SWAPPED_EARS("swap"),
    CROSSED_LOUDSPEAKERS("crossed|swap"),
    DEAD_LOUDSPEAKER("loudspeaker is silent"),
    DEAD_MICROPHONE("microphone is silent"),
    MONO_INPUT("same signal"),
    INVERTED_LOUDSPEAKER("loudspeaker has the opposite polarity"),
    INVERTED_MICROPHONE("microphone has the opposite polarity"),
    HOT_MICROPHONE("hotter"),
    GAIN_TURNED_UP("clip"),
    STEADY_NOISE("noise"),
    NOISE_BURST("noise"),
    SLIPPED_SAMPLES("lost|slipped"),
    SILENT_DROP_OUT("drop-out|lost"),
    OVERDRIVEN_LOUDSPEAKER("distortion"),
    HEAD_MOVED("moved|garbled|drop-out"),
    STAGE_REVERSED_OR_STUCK("head is heard"),
    LOUDSPEAKER_FADES("balance|centre came out");

    private final Pattern words;

    InjectedFault(String words) {
        this.words = Pattern.compile(words);
    }

    boolean isNamedIn(String message) {
        return words.matcher(message).find();
    }

    /** Breaks a rig. A passing fault strikes the first try of one of the five takes, anywhere in its sound. */
    void strike(TestRig rig, Random random) {
        int side = random.nextInt(2);
        double size = random.nextDouble();
        double where = random.nextDouble();
        List<Double> offsets = rig.settings.scan().offsetsCm();
        int which = random.nextInt(5);
        String take =
                (which == 3 ? TakeNames.CENTRE : which == 4 ? TakeNames.CLOSING : TakeNames.replay(offsets.get(which)))
                        + "#0";
        int rate = rig.settings.hardware().sampleRateHz();
        int latency = (int) (Double.parseDouble(rig.settings.resolved().get("simulation.latency_s")) * rate);
        Function<Playback, Integer> frame = playback ->
                latency + rate / 5 + (int) (where * (playback.signal().frames() - rate / 3));
        Consumer<BiConsumer<Playback, double[][]>> once = spoil -> rig.onInput = (playback, in) -> {
            if (playback.name().equals(take)) {
                spoil.accept(playback, in);
            }
        };
        switch (this) {
            case NONE -> {}
            case SWAPPED_EARS -> rig.onInput = (p, in) -> TestRig.swap(in);
            case CROSSED_LOUDSPEAKERS -> rig.onOutput = (p, out) -> TestRig.swap(out);
            case DEAD_LOUDSPEAKER -> rig.onOutput = (p, out) -> TestRig.scale(out[side], 0);
            case DEAD_MICROPHONE -> rig.onInput = (p, in) -> in[side] = Plants.noise(side, in[side].length, 3e-5);
            case MONO_INPUT -> rig.onInput = (p, in) -> in[side] = in[1 - side].clone();
            case INVERTED_LOUDSPEAKER -> rig.onOutput = (p, out) -> TestRig.scale(out[side], -1);
            case INVERTED_MICROPHONE -> rig.onInput = (p, in) -> TestRig.scale(in[side], -1);
            case HOT_MICROPHONE -> rig.onInput = (p, in) -> TestRig.scale(in[side], Decibels.toAmplitude(3 + 5 * size));
            case GAIN_TURNED_UP ->
                once.accept((p, in) -> IntStream.of(0, 1).forEach(ear -> TestRig.scale(in[ear], 8 + 20 * size)));
            case STEADY_NOISE ->
                rig.onInput = (p, in) -> IntStream.of(0, 1)
                        .forEach(ear -> Samples.addInto(
                                in[ear],
                                0,
                                Plants.noise(random.nextLong(), in[ear].length, Decibels.toAmplitude(-80 + 45 * size)),
                                1));
            case NOISE_BURST ->
                once.accept((p, in) -> IntStream.of(0, 1)
                        .forEach(ear -> Samples.addInto(
                                in[ear], frame.apply(p), burst(random, rate), Decibels.toAmplitude(-65 + 45 * size))));
            case SLIPPED_SAMPLES ->
                once.accept((p, in) -> TestRig.slip(in, frame.apply(p), ((int) Math.pow(2000, size)) * (2 * side - 1)));
            case SILENT_DROP_OUT ->
                once.accept((p, in) -> Arrays.stream(in)
                        .forEach(c ->
                                Arrays.fill(c, frame.apply(p), frame.apply(p) + (int) (32 * Math.pow(64, size)), 0)));
            case OVERDRIVEN_LOUDSPEAKER ->
                rig.onOutput = (p, out) ->
                        Arrays.setAll(out[side], n -> Math.tanh(out[side][n] * (2 + 8 * size)) / (2 + 8 * size));
            case HEAD_MOVED ->
                once.accept((p, in) -> {
                    double offset = which < 3 ? offsets.get(which) : 0;
                    rig.simulated.stage().moveTo(offset + (0.2 + size) * (2 * side - 1), rig.stop);
                    Audio moved = rig.simulated.audio().playAndRecord(p, rig.stop);
                    rig.simulated.stage().moveTo(offset, rig.stop);
                    IntStream.of(0, 1)
                            .forEach(ear -> System.arraycopy(
                                    moved.channel(ear),
                                    frame.apply(p),
                                    in[ear],
                                    frame.apply(p),
                                    in[ear].length - frame.apply(p)));
                });
            case STAGE_REVERSED_OR_STUCK -> rig.onMove = offset -> -side * offset + 0.0;
            case LOUDSPEAKER_FADES ->
                rig.onOutput = (p, out) -> TestRig.scale(
                        out[side], Decibels.toAmplitude(-(0.1 + 0.5 * size) * Math.max(0, rig.played.size() - 3)));
        }
    }

    /** From a click to a thud: 2 to 300 ms of noise, bright or dull, with an rms of 1. */
    private static double[] burst(Random random, int sampleRateHz) {
        double[] noise =
                Plants.noise(random.nextLong(), (int) (0.002 * Math.pow(150, random.nextDouble()) * sampleRateHz), 1);
        double pole = random.nextBoolean() ? 0 : 0.97;
        for (int n = 1; n < noise.length; n++) {
            noise[n] += pole * noise[n - 1];
        }
        return Samples.scaled(noise, Math.sqrt(1 - pole * pole));
    }
}
