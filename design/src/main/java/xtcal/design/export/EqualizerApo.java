package xtcal.design.export;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import xtcal.design.Filter;
import xtcal.measure.internal.Text;

/** Equalizer APO: each path is copied to a virtual channel and convolved there, and the results are summed. */
@SuppressWarnings("InlineFormatString") // A whole file reads best in one piece.
final class EqualizerApo {
    private static final String FILE = "equalizer-apo.txt";

    /** At another rate the convolutions would not load, and the copies alone would sum the inputs to mono. */
    private static final String TEMPLATE = """
            %s# Inputs and loudspeakers are the device's channels in their order. At another rate, or with too few channels,
            # the sound is left alone.
            If: (sampleRate == %d) and (inputChannelCount >= %d) and (outputChannelCount >= %d)
            Copy: %s
            %sCopy: %s
            Channel: all
            EndIf:
            """;

    private EqualizerApo() {}

    static List<String> addTo(Bundle bundle) {
        Filter filter = bundle.filter();
        bundle.addWavFiles();
        String unused = IntStream.rangeClosed(filter.loudspeakers() + 1, filter.inputs())
                .mapToObj(c -> " " + c + "=0.0")
                .collect(Collectors.joining());
        String text = String.format(
                Locale.ROOT,
                TEMPLATE,
                bundle.comment("#"),
                filter.sampleRateHz(),
                filter.inputs(),
                filter.loudspeakers(),
                Lines.joined(
                        " ",
                        bundle.routes(),
                        route -> channel(route) + "=" + bundle.gain() + "*" + (route.input() + 1)),
                Lines.of(
                        bundle.routes().stream(),
                        route -> "Channel: " + channel(route) + "\nConvolution: " + route.name() + ".wav"),
                Lines.joined(
                                " ",
                                bundle.sums(),
                                sum -> (sum.get(0).loudspeaker() + 1) + "="
                                        + Lines.joined("+", sum, EqualizerApo::channel))
                        + unused);
        bundle.add(FILE, text.replace("\n", "\r\n"));
        return List.of(
                "Run: copy the folder into Equalizer APO's config folder as xtcal, and add this line to config.txt: Include: xtcal\\"
                        + FILE,
                "Set the device to " + filter.sampleRateHz() + " Hz and at least "
                        + Text.count(Math.max(filter.inputs(), filter.loudspeakers()), "channel")
                        + "; otherwise the sound is left alone.");
    }

    /** In upper case, because the Channel command looks names up that way and Copy does not. */
    private static String channel(FilterPath route) {
        return "I" + (route.input() + 1) + "S" + (route.loudspeaker() + 1);
    }
}
