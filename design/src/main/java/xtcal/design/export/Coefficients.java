package xtcal.design.export;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import xtcal.design.Filter;
import xtcal.design.FilterFile;

/** The taps alone, at their true gain. */
final class Coefficients {
    private static final int TAPS_IN_A_LINE = 6;
    private static final String HEADER = """
            #ifndef XTCAL_FILTER_H
            #define XTCAL_FILTER_H

            #define XTCAL_SAMPLE_RATE_HZ <rate>
            #define XTCAL_INPUTS <inputs>
            #define XTCAL_LOUDSPEAKERS <loudspeakers>
            #define XTCAL_TAPS %s

            // Multiply the inputs by this.
            #define XTCAL_HEADROOM_GAIN <gain>f

            static const float xtcal_filter[XTCAL_INPUTS][XTCAL_LOUDSPEAKERS][XTCAL_TAPS] = {
            %s};

            #endif
            """;

    private Coefficients() {}

    static List<String> wav(Bundle bundle) {
        bundle.files().put("matrix.wav", file -> FilterFile.write(file, bundle.filter()));
        bundle.addWavFiles();
        return List.of(use(bundle, "a mono float WAV file"), "matrix.wav holds them all as its channels, input first.");
    }

    static List<String> text(Bundle bundle) {
        bundle.addTextFiles();
        return List.of(use(bundle, "a text file with one tap on each line"));
    }

    private static String use(Bundle bundle, String file) {
        return "Use: each path is " + file + ". Multiply the inputs by " + bundle.gain()
                + ", and sum the paths to each loudspeaker.";
    }

    static List<String> c(Bundle bundle) {
        Filter filter = bundle.filter();
        String inputs = Lines.counted("", filter.inputs(), i -> {
            Stream<FilterPath> routes = bundle.routes().stream().filter(route -> route.input() == i - 1);
            return "    {\n" + Lines.of(routes, route -> array(bundle, route)) + "    },\n";
        });
        bundle.add("xtcal_filter.h", bundle.comment("//") + bundle.fill(HEADER, filter.taps(), inputs));
        return List.of(
                "Use: include xtcal_filter.h, multiply the inputs by XTCAL_HEADROOM_GAIN, and convolve with xtcal_filter[input][loudspeaker].");
    }

    private static String array(Bundle bundle, FilterPath route) {
        List<String> taps = bundle.decimals(route).toList();
        IntFunction<String> tap =
                n -> ((n - 1) % TAPS_IN_A_LINE == 0 ? "\n            " : " ") + taps.get(n - 1) + "f,";
        return "        { // " + route.name() + Lines.counted("", taps.size(), tap) + "\n        },";
    }
}
