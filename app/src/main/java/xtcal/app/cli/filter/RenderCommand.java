package xtcal.app.cli.filter;

import java.nio.file.Path;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.InputsFlag;
import xtcal.app.cli.common.OutputFile;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.design.Filter;
import xtcal.design.render.Renderer;
import xtcal.design.render.Rendering;
import xtcal.measure.BadInputException;
import xtcal.measure.internal.Resampler;
import xtcal.measure.internal.Text;

@Command(
        name = "render",
        header = "Play a programme file through a filter, into a file for the loudspeakers.",
        description =
                "Writes 32-bit float WAV at the programme's sample rate and the filter's true gain, with a channel"
                        + " for each loudspeaker and the filter's whole tail. The programme may be of any length.",
        footerHeading = "%nExample:%n",
        footer = "  xtcal render binaural.flac --filter run/filter.wav --gain-db -12 --out loudspeakers.wav")
public final class RenderCommand extends Subcommand {
    private static final Pattern OTHER_FORMAT = Pattern.compile("(?i).*\\.(flac|aif[fc]?|mp3|ogg|opus|m4a|caf|w64)");

    @Parameters(
            paramLabel = "IN",
            description = "A WAV, AIFF or FLAC file with a channel for each of the filter's inputs.")
    private Path programme;

    @Option(
            names = "--filter",
            required = true,
            paramLabel = "F.wav",
            description = "The filter. It is converted if its sample rate is not the programme's.")
    private Path filterFile;

    @Mixin
    private OutputFile out;

    @Mixin
    private InputsFlag inputs;

    @Option(names = "--gain-db", paramLabel = "DB", description = "A gain for all loudspeakers alike. Default: 0.")
    private double gainDb;

    @Override
    protected int run(Terminal terminal) {
        Path file = out.replaceableIf(Renderer::isRendering, programme, filterFile);
        if (OTHER_FORMAT.matcher(file.toString()).matches()) {
            throw new BadInputException(file + ": render writes only WAV; end the name in .wav");
        }
        Filter filter = inputs.read(filterFile);
        filter.provenance().warnings().forEach(terminal::warn);
        Rendering rendering = render(filter, file, terminal);
        if (rendering.sampleRateHz() != filter.sampleRateHz()) {
            terminal.warn(conversion(filter.sampleRateHz(), rendering.sampleRateHz()));
        }
        if (rendering.samplesOverFullScale() > 0) {
            terminal.warn(overload(rendering));
        }
        String peak = rendering.peak() == 0 ? "silent" : "peak " + Text.signed(rendering.peakDbfs(), 2) + " dBFS";
        terminal.println(file + ": " + Text.count(rendering.channels(), "channel") + ", "
                + Text.fixed(rendering.durationS(), 3) + " s at " + Text.hertz(rendering.sampleRateHz()) + ", " + peak);
        terminal.note(filter.provenance());
        return ExitStatus.DONE;
    }

    private Rendering render(Filter filter, Path file, Terminal terminal) {
        Renderer renderer = Renderer.of(filter).withGainDb(gainDb).withStop(terminal.stop());
        if (!terminal.isInteractive()) {
            return renderer.render(programme, file);
        }
        try {
            return renderer.withProgress(share -> redraw(terminal, "Rendering: " + (int) (100 * share) + "%"))
                    .render(programme, file);
        } finally {
            redraw(terminal, " ".repeat("Rendering: 100%".length()));
        }
    }

    private static void redraw(Terminal terminal, String line) {
        terminal.err().append(line).append('\r').flush();
    }

    private String conversion(int filterHz, int programmeHz) {
        return filterFile + " was converted from " + Text.hertz(filterHz) + " to the programme's "
                + Text.hertz(programmeHz)
                + "; it keeps its response up to " + Text.hertz(0.45 * Math.min(filterHz, programmeHz)) + ", and comes "
                + Resampler.conversionDelay(filterHz, programmeHz) + " samples later";
    }

    /** Rounds the advised gain down, with a small margin, so that it is sure to prevent clipping. */
    private String overload(Rendering rendering) {
        double fittingDb = Math.floor(10 * (gainDb - rendering.peakDbfs() - 0.001)) / 10;
        return "the result exceeds full scale by " + Text.fixed(rendering.peakDbfs(), 2) + " dB at "
                + Text.fixed((double) rendering.peakFrame() / rendering.sampleRateHz(), 3) + " s, with "
                + Text.count(rendering.samplesOverFullScale(), "sample")
                + " over; the file holds them, but a player will clip them, so render again with --gain-db "
                + Text.fixed(fittingDb, 1);
    }
}
