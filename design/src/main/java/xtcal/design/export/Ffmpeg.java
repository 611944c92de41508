package xtcal.design.export;

import java.util.List;
import java.util.Locale;
import xtcal.design.Filter;
import xtcal.measure.BadInputException;

/**
 * A shell script for ffmpeg. Builds differ in how {@code afir} is kept from normalising, and 5.1 is 6.02 dB too loud
 * even then, so the script measures the build that it finds. Each path is a mono stream, which ffmpeg never remixes.
 */
@SuppressWarnings("InlineFormatString") // A whole file reads best in one piece.
final class Ffmpeg {
    private static final String FILE = "ffmpeg.sh";
    private static final int MAX_LENGTH_S = 60;
    private static final String TEMPLATE = """
            #!/bin/sh
            %s# Usage: sh ffmpeg.sh IN OUT.wav
            set -eu
            fail() { echo "error: $1" >&2; exit 2; }
            [ $# -eq 2 ] || fail "usage: sh ffmpeg.sh IN OUT.wav"
            here=$(dirname -- "$0")

            channels=$(ffprobe -v error -select_streams a:0 -show_entries stream=channels -of default=nw=1:nk=1 "file:$1" | head -n 1)
            [ "$channels" = %d ] || fail "$1 has ${channels:-no} audio channel(s); give one for each of the filter's %2$d input(s)"

            # Keep afir from normalising. Then send a quarter of full scale through a unit impulse, which is 160 in 8 bits.
            case $(ffmpeg -hide_banner -h filter=afir) in *irnorm*) fir=irnorm=-1 ;; *) fir=gtype=none ;; esac
            level=$(ffmpeg -v error -nostdin -f lavfi -i 'aevalsrc=0.25:d=1' -f lavfi -i 'aevalsrc=not(n):d=0.1' \\
                -filter_complex "afir=$fir" -f u8 - | tail -c 1 | od -An -tu1 | tr -d ' ')
            case $level in
                160) ;;
                192) fir=$fir:wet=0.5 ;;
                *) fail "this ffmpeg's afir has an unknown gain; use ffmpeg 5.1 or 7" ;;
            esac
            fir=afir=$fir:irfmt=mono:maxir=%3$d

            exec ffmpeg -v error -stats -i "file:$1" \\
            %4$s    -filter_complex "
                [0:a:0]aformat=sample_fmts=fltp,aresample=%5$d,%6$sasplit=%7$d%8$s;
            %9$s%10$s    %11$s" \\
                -c:a pcm_f32le -rf64 auto "file:$2"
            """;

    private Ffmpeg() {}

    static List<String> addTo(Bundle bundle) {
        Filter filter = bundle.filter();
        if (filter.taps() > (long) MAX_LENGTH_S * filter.sampleRateHz()) {
            throw new BadInputException(
                    "the filter is longer than the " + MAX_LENGTH_S + " s that ffmpeg takes; design a shorter one");
        }
        List<FilterPath> routes = bundle.routes();
        bundle.addWavFiles();
        bundle.add(
                FILE,
                String.format(
                        Locale.ROOT,
                        TEMPLATE,
                        bundle.comment("#"),
                        filter.inputs(),
                        MAX_LENGTH_S,
                        Lines.of(routes.stream(), route -> "    -i \"file:$here/" + route.name() + ".wav\" \\"),
                        filter.sampleRateHz(),
                        filter.taps() > 1 ? "apad=pad_len=" + (filter.taps() - 1) + "," : "",
                        routes.size(),
                        Lines.joined("", routes, route -> "[a" + route.channel() + "]"),
                        Lines.of(
                                routes.stream(),
                                route -> String.format(
                                        Locale.ROOT,
                                        "    [a%1$d]pan=mono|c0=%2$s*c%3$d[b%1$d]; [b%1$d][%4$d:a]${fir}[%5$s];",
                                        route.channel(),
                                        bundle.gain(),
                                        route.input(),
                                        route.channel() + 1,
                                        route.name())),
                        Lines.of(
                                bundle.sums().stream(),
                                sum -> "    " + Lines.joined("", sum, route -> "[" + route.name() + "]")
                                        + merge(sum.size()) + ",pan=mono|c0="
                                        + Lines.counted("+", sum.size(), i -> "c" + (i - 1)) + "[speaker"
                                        + (sum.get(0).loudspeaker() + 1) + "];"),
                        Lines.counted("", filter.loudspeakers(), s -> "[speaker" + s + "]")
                                + merge(filter.loudspeakers())));
        return List.of(
                "Run: sh " + bundle.shellWord(FILE) + " IN OUT.wav",
                "It writes float WAV with the filter's whole tail, and converts a programme of another rate to "
                        + filter.sampleRateHz() + " Hz.");
    }

    /** Makes channels of mono streams, in their order. Sums use it too, because amix in 5.1 drops the end of a stream. */
    private static String merge(int streams) {
        return streams == 1 ? "anull" : "amerge=inputs=" + streams;
    }
}
