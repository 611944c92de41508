package xtcal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;

/** Damages a good file in many seeded ways. A reader may accept or refuse each, but only by naming the file. */
public final class Fuzz {
    private static final byte[] TELLING_BYTES =
            "\0\1\177\200\376\377,;.\"\n\t -e9".getBytes(StandardCharsets.ISO_8859_1);

    private Fuzz() {}

    public static void run(Path file, byte[] good, int rounds, Consumer<Path> reader) throws IOException {
        Random random = new Random(good.length);
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            Files.deleteIfExists(file);
            Files.write(file, damaged(good, random));
            try {
                reader.accept(file);
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith(file.toString()).contains("; ");
                refused++;
            }
        }
        assertThat(refused).as("refusals").isBetween(1, rounds - 1);
    }

    private static byte[] damaged(byte[] good, Random random) {
        byte[] bytes = Arrays.copyOf(good, random.nextInt(5) == 0 ? 1 + random.nextInt(good.length + 20) : good.length);
        for (int edits = random.nextInt(4); edits > 0; edits--) {
            int at = random.nextInt(random.nextBoolean() ? Math.min(bytes.length, 100) : bytes.length);
            int end = Math.min(bytes.length, at + 1 + (random.nextBoolean() ? 0 : random.nextInt(8)));
            Arrays.fill(
                    bytes,
                    at,
                    end,
                    random.nextBoolean()
                            ? (byte) random.nextInt()
                            : TELLING_BYTES[random.nextInt(TELLING_BYTES.length)]);
        }
        return bytes;
    }
}
