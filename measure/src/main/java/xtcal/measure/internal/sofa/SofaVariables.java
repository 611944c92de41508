package xtcal.measure.internal.sofa;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.FileAccess;
import xtcal.measure.internal.Samples;
import xtcal.measure.internal.Text;

/** The variables of an open SOFA file (AES69). Each one's size is checked before it is read. */
public final class SofaVariables {
    public static final String RESPONSES = "Data.IR";
    public static final String DELAY = "Data.Delay";

    /** The most numbers that are unpacked at once, which is 128 MiB of them. */
    private static final long MAX_BLOCK = 1 << 24;

    /** A variable with up to this many numbers is read whole. */
    private static final long SMALL = 1 << 21;

    private static final int MIN_RATE_HZ = 8000;
    private static final int MAX_RATE_HZ = 384_000;
    private static final String SAVE_FEWER = "save only the measurements that you need, such as the horizontal ring";

    private final Path file;
    private final HdfFile hdf;

    private SofaVariables(Path file, HdfFile hdf) {
        this.file = file;
        this.hdf = hdf;
    }

    /** Opens a file for a reader, and names it in whatever goes wrong. */
    public static <T> T read(Path file, Function<SofaVariables, T> reader) {
        if (FileAccess.firstBytes(file, 1).length == 0) {
            throw new BadInputException(file + ": is empty; export or download the file again");
        }
        try (HdfFile hdf = new HdfFile(file)) {
            return reader.apply(new SofaVariables(file, hdf));
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            // jHDF meets damage with whatever exception the wrong bytes lead to.
            throw new BadInputException(
                    file + ": is not a SOFA file, or is damaged or cut off; export or download the file again", e);
        } catch (OutOfMemoryError e) {
            throw new BadInputException(file + ": is damaged, or too large for the memory; " + SAVE_FEWER, e);
        }
    }

    /** The sizes of the responses: measurements, two ears, and samples with or without emitters. */
    public long[] responseShape() {
        long[] shape = shape(RESPONSES);
        boolean fits = Arrays.stream(shape).allMatch(size -> size >= 1 && size <= Integer.MAX_VALUE);
        if (shape.length < 3 || shape.length > 4 || !fits) {
            throw damage(
                    RESPONSES + " is not laid out as measurements × receivers × samples, with or without emitters");
        }
        if (shape[1] != 2) {
            throw refusal("has " + Text.count(shape[1], "receiver")
                    + ", so it is not a head; use a set with two, the left ear and the right");
        }
        return shape;
    }

    /** Whether the delays matter. One number for both ears and every direction delays them all alike. */
    public boolean hasDelays() {
        return has(DELAY) && Arrays.stream(shape(DELAY)).anyMatch(size -> size > 1);
    }

    /** The one sample rate of all measurements. */
    public int sampleRateHz(int measurements) {
        IntFunction<double[]> rates = perMeasurement("Data.SamplingRate", measurements, 1);
        double hertz = rates.apply(0)[0];
        if (!(hertz >= MIN_RATE_HZ && hertz <= MAX_RATE_HZ) || Math.abs(hertz - Math.rint(hertz)) > 0.01) {
            throw refusal("Data.SamplingRate is " + Text.plain(hertz) + "; use a whole number from " + MIN_RATE_HZ
                    + " to " + MAX_RATE_HZ + " Hz");
        }
        if (IntStream.range(0, measurements).anyMatch(m -> rates.apply(m)[0] != hertz)) {
            throw refusal("its measurements differ in Data.SamplingRate; convert them to one rate");
        }
        return (int) Math.rint(hertz);
    }

    public BadInputException refusal(String problem) {
        return new BadInputException(file + ": " + problem);
    }

    public BadInputException damage(String problem) {
        return refusal(problem + "; export or download the file again");
    }

    public boolean has(String variable) {
        return hdf.getChild(variable) instanceof Dataset dataset && !dataset.isEmpty();
    }

    private Dataset dataset(String variable) {
        if (!has(variable)) {
            throw refusal("has no " + variable + "; use a SOFA file of impulse responses, such as SimpleFreeFieldHRIR");
        }
        return (Dataset) hdf.getChild(variable);
    }

    public long[] shape(String variable) {
        return dataset(variable).getDimensionsAsLong();
    }

    /** An attribute of a variable in lower case, which is empty if either is absent. */
    public String attribute(String variable, String name) {
        return text(hdf.getChild(variable), name);
    }

    /** An attribute of the whole file in lower case, which is empty if it is absent. */
    public String attribute(String name) {
        return text(hdf, name);
    }

    private static String text(@Nullable Node node, String name) {
        Attribute attribute = node == null ? null : node.getAttribute(name);
        Object value = attribute == null || attribute.isEmpty() ? null : attribute.getData();
        if (value instanceof String[] texts) {
            value = String.join(" ", texts);
        }
        return value == null ? "" : value.toString().strip().toLowerCase(Locale.ROOT);
    }

    /** A variable that has {@code width} numbers either for the whole file or for each measurement. */
    public IntFunction<double[]> perMeasurement(String variable, int measurements, int width) {
        Dataset dataset = dataset(variable);
        long size = dataset.getSize();
        if (size != width && size != (long) measurements * width) {
            throw damage(variable + " has " + Text.count(size, "number") + ", not " + width
                    + " for the file or for each of its " + Text.count(measurements, "measurement"));
        }
        double[] values = numbers(variable, dataset.isScalar() ? dataset.getData() : dataset.getDataFlat());
        return m -> Samples.slice(values, size == width ? 0 : m * width, width);
    }

    /** The responses of these sources' measurements. Only the blocks that hold them are unpacked. */
    public Map<Integer, double[]> responses(List<SofaSources.Source> sources) {
        Stream<Integer> wanted =
                sources.stream().map(SofaSources.Source::measurement).distinct();
        Dataset dataset = dataset(RESPONSES);
        int[] shape = dataset.getDimensions();
        int width = (int) (dataset.getSize() / shape[0]);
        int height = dataset.getSize() <= SMALL ? shape[0] : blockHeight(dataset, width);
        Map<Integer, double[]> rows = new HashMap<>();
        wanted.collect(Collectors.groupingBy(m -> m / height * height)).forEach((first, inBlock) -> {
            long[] offset = new long[shape.length];
            offset[0] = first;
            int[] size = shape.clone();
            size[0] = Math.min(height, shape[0] - first);
            Object block = size[0] == shape[0] ? dataset.getData() : dataset.getData(offset, size);
            inBlock.forEach(m -> rows.put(m, numbers(RESPONSES, Array.get(block, m - first))));
        });
        return rows;
    }

    private int blockHeight(Dataset dataset, int width) {
        int height = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
        if ((long) height * width > MAX_BLOCK) {
            throw refusal(
                    dataset.getName() + " is packed in blocks of over " + (MAX_BLOCK >> 17) + " MiB; " + SAVE_FEWER);
        }
        return height;
    }

    private double[] numbers(String variable, Object data) {
        DoubleStream.Builder all = DoubleStream.builder();
        collect(variable, data, all);
        return all.build().toArray();
    }

    private void collect(String variable, Object data, DoubleStream.Builder all) {
        if (data instanceof Number number) {
            all.add(number.doubleValue());
        } else if (data instanceof double[] values) {
            Arrays.stream(values).forEach(all);
        } else if (data.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(data); i++) {
                collect(variable, Array.get(data, i), all);
            }
        } else {
            throw damage(variable + " does not hold numbers");
        }
    }
}
