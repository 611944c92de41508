package xtcal.design.export;

import java.util.List;
import java.util.function.IntFunction;
import xtcal.design.Filter;
import xtcal.measure.internal.Text;

/** Equalizer APO: each path is copied to a virtual channel and convolved there, and the results are summed. */
final class EqualizerApo {
    private static final String FILE = "equalizer-apo.txt";

    /** At another rate the convolutions would not load, and the copies alone would sum the inputs to mono. */
    private static final String TEMPLATE = """
            # Inputs and loudspeakers are the device's channels in their order. At another rate, or with too few channels,
            # the sound is left alone.
            If: (sampleRate == <rate>) and (inputChannelCount >= <inputs>) and (outputChannelCount >= <loudspeakers>)
            Copy: %s
            %sCopy: %s
            Channel: all
            EndIf:
            """;

    private EqualizerApo() {}

    static List<String> addTo(Bundle bundle) {
        Filter filter = bundle.filter();
        bundle.addWavFiles();
        String copies = Lines.joined(
                " ", bundle.routes(), route -> channel(route) + "=" + bundle.gain() + "*" + (route.input() + 1));
        String filters =
                bundle.lines(route -> "Channel: " + channel(route) + "\nConvolution: " + route.name() + ".wav");
        int channels = Math.max(filter.inputs(), filter.loudspeakers());
        IntFunction<String> sum =
                c -> c > filter.loudspeakers() ? "0.0" : Lines.joined("+", bundle.routesTo(c), EqualizerApo::channel);
        String sums = Lines.counted(" ", channels, c -> c + "=" + sum.apply(c));
        String text = bundle.comment("#") + bundle.fill(TEMPLATE, copies, filters, sums);
        bundle.add(FILE, text.replace("\n", "\r\n"));
        return List.of(
                "Run: copy the folder into Equalizer APO's config folder as xtcal, and add this line to config.txt: Include: xtcal\\"
                        + FILE,
                "Set the device to " + filter.sampleRateHz() + " Hz and at least " + Text.count(channels, "channel")
                        + "; otherwise the sound is left alone.");
    }

    /** In upper case, because the Channel command looks names up that way and Copy does not. */
    private static String channel(FilterPath route) {
        return "I" + (route.input() + 1) + "S" + (route.loudspeaker() + 1);
    }
}
