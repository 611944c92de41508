package xtcal.app.cli.setup;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import xtcal.app.cli.common.ExitStatus;
import xtcal.app.cli.common.Subcommand;
import xtcal.app.cli.common.Terminal;
import xtcal.measure.Audio;
import xtcal.measure.BadInputException;
import xtcal.measure.Ear;
import xtcal.measure.internal.Text;
import xtcal.measure.internal.check.CalibratorTone;
import xtcal.measure.rig.AudioInterface;
import xtcal.measure.rig.Playback;
import xtcal.workflow.internal.acquire.Rig;
import xtcal.workflow.internal.settings.Hardware;
import xtcal.workflow.internal.settings.RigFile;

@Command(
        name = "calibrator",
        header = "Read a microphone's sensitivity from a sound calibrator's tone.",
        description =
                "Put the calibrator on the microphone and switch it on first. Nothing is played. The figure is valid until the input gain is changed.",
        footer = {"%nExample:", "  xtcal calibrator rig.toml --ear left --spl 94"})
public final class CalibratorCommand extends Subcommand {
    private static final int SECONDS = 3;

    @Parameters(paramLabel = "RIG.toml", description = "The rig file.")
    private Path rigFile;

    @Option(names = "--ear", required = true, paramLabel = "EAR", description = "left or right.")
    private Ear ear;

    @Option(names = "--spl", paramLabel = "DB", description = "The calibrator's level in dB SPL (default: 94).")
    private double splDb = 94;

    @Override
    protected int run(Terminal terminal) {
        if (!(splDb >= 70 && splDb <= 134)) {
            throw new BadInputException(
                    "--spl is " + Text.plain(splDb) + "; give the level printed on the calibrator, from 70 to 134");
        }
        RigFile settings = RigFile.read(rigFile);
        Hardware hardware = settings.hardware();
        int channels = settings.setup().geometry().loudspeakers() + (hardware.hasLoopback() ? 1 : 0);
        Audio silence = new Audio(hardware.sampleRateHz(), new double[channels][SECONDS * hardware.sampleRateHz()]);
        try (AudioInterface audio = Rig.openAudio(hardware)) {
            Audio heard = audio.playAndRecord(new Playback("calibrator", silence, 0), terminal.stop());
            terminal.println("The " + Text.word(ear) + " ear records 94 dB SPL at "
                    + Text.fixed(CalibratorTone.sensitivityDbfs(heard, ear, splDb), 1) + " dBFS. That is the "
                    + (ear == Ear.LEFT ? "first" : "second") + " number of microphones.sensitivity_dbfs.");
        }
        return ExitStatus.DONE;
    }
}
