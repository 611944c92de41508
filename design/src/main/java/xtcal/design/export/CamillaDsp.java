package xtcal.design.export;

import java.util.List;
import java.util.Locale;
import xtcal.design.Filter;

/** CamillaDSP 4: a mixer gives each path a channel, a Conv filter runs on each, and a mixer sums them. */
@SuppressWarnings("InlineFormatString") // A whole file reads best in one piece.
final class CamillaDsp {
    private static final String FILE = "camilladsp.yml";
    private static final String TEMPLATE = """
            %s# For CamillaDSP 4. For a sound card, replace capture and playback; keep their channels and the samplerate,
            # since the coefficients are not resampled.
            devices:
              samplerate: %d
              chunksize: 1024
              capture: {type: Stdin, channels: %d, format: F32_LE}
              playback: {type: Stdout, channels: %d, format: F32_LE}
            mixers:
              split:
                channels: {in: %3$d, out: %5$d}
                mapping:
            %6$s  sum:
                channels: {in: %5$d, out: %4$d}
                mapping:
            %7$sfilters:
            %8$spipeline:
              - {type: Mixer, name: split}
            %9$s  - {type: Mixer, name: sum}
            """;

    private CamillaDsp() {}

    static List<String> addTo(Bundle bundle) {
        Filter filter = bundle.filter();
        List<FilterPath> routes = bundle.routes();
        bundle.addWavFiles();
        bundle.add(
                FILE,
                String.format(
                        Locale.ROOT,
                        TEMPLATE,
                        bundle.comment("#"),
                        filter.sampleRateHz(),
                        filter.inputs(),
                        filter.loudspeakers(),
                        routes.size(),
                        Lines.of(
                                routes.stream(),
                                route -> mapping(route.channel(), source(route.input(), bundle.gainDb()))),
                        Lines.of(
                                bundle.sums().stream(),
                                sum -> mapping(
                                        sum.get(0).loudspeaker(),
                                        Lines.joined(", ", sum, route -> source(route.channel(), "0")))),
                        Lines.of(
                                routes.stream(),
                                route -> "  " + route.name() + ": {type: Conv, parameters: {type: Wav, filename: "
                                        + route.name() + ".wav, channel: 0}}"),
                        Lines.of(
                                routes.stream(),
                                route -> "  - {type: Filter, channels: [" + route.channel() + "], names: ["
                                        + route.name() + "]}")));
        return List.of(
                "Run: camilladsp " + bundle.shellWord(FILE) + " < in.f32 > out.f32",
                "That is raw 32-bit float. For a sound card, set capture and playback in " + FILE
                        + "; its chunks of 1024 samples add to the latency.");
    }

    private static String mapping(int destination, String sources) {
        return "      - {dest: " + destination + ", sources: [" + sources + "]}";
    }

    private static String source(int channel, String gainDb) {
        return "{channel: " + channel + ", gain: " + gainDb + "}";
    }
}
