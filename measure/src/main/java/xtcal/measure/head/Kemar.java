package xtcal.measure.head;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import xtcal.measure.internal.Samples;

/** The ring that ships with xtcal, measured by Gardner and Martin. kemar-ring.txt gives its layout and its terms. */
final class Kemar {
    private static final int DIRECTIONS = 72;
    private static final int TAPS = 512;
    private static final int SAMPLE_RATE_HZ = 44_100;

    /** Read when it is first asked for. */
    static final Head HEAD = read();

    private Kemar() {}

    private static Head read() {
        ShortBuffer samples;
        try (InputStream resource = Objects.requireNonNull(Kemar.class.getResourceAsStream("kemar-ring.pcm"))) {
            samples = ByteBuffer.wrap(resource.readAllBytes()).asShortBuffer();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Hrir[] left = new Hrir[DIRECTIONS];
        Arrays.setAll(left, d -> new Hrir(Samples.generate(TAPS, n -> samples.get() / 32768.0), 0, SAMPLE_RATE_HZ));
        List<Ring.Direction> ring = IntStream.range(0, DIRECTIONS)
                .mapToObj(d -> new Ring.Direction(360.0 * d / DIRECTIONS, left[d], left[(DIRECTIONS - d) % DIRECTIONS]))
                .toList();
        return new MeasuredHead("MIT KEMAR", SAMPLE_RATE_HZ, new Ring(ring), List.of());
    }
}
