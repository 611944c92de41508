package xtcal.design.export;

import java.util.List;
import xtcal.design.Filter;
import xtcal.measure.BadInputException;

/** jconvolver and fconvolver, which count from 1 and take a linear gain. */
final class Jconvolver {
    private static final String FILE = "jconvolver.conf";
    private static final int PARTITION = 256;
    private static final int MAX_TAPS = 1 << 20;

    private static final String PATH = "/impulse/read %s %s <gain> 0 0 0 1 %s.wav";
    private static final String TEMPLATE = """
            # inputs, outputs, partition, longest response, density
            /convolver/new <inputs> <loudspeakers> %s %s 1.0
            %s# input, output, gain, delay, offset, length, channel, file
            %s""";

    private Jconvolver() {}

    static List<String> addTo(Bundle bundle) {
        Filter filter = bundle.filter();
        if (filter.taps() > MAX_TAPS) {
            throw new BadInputException("the filter has " + filter.taps() + " taps, but an export to jconvolver takes "
                    + MAX_TAPS + "; design a shorter one");
        }
        bundle.addWavFiles();
        String names = Lines.counted("", filter.inputs(), i -> "/input/name " + i + " input" + i + "\n")
                + Lines.counted("", filter.loudspeakers(), s -> "/output/name " + s + " speaker" + s + "\n");
        String paths =
                bundle.lines(route -> bundle.fill(PATH, route.input() + 1, route.loudspeaker() + 1, route.name()));
        int longest = Math.max(PARTITION, filter.taps());
        bundle.add(FILE, bundle.comment("#") + bundle.fill(TEMPLATE, PARTITION, longest, names, paths));
        return List.of(
                "Run on JACK at " + filter.sampleRateHz() + " Hz, and connect its ports: "
                        + bundle.inFolder("jconvolver " + FILE),
                "It adds no latency if its partition of " + PARTITION + " samples is JACK's period.");
    }
}
