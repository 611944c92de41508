package xtcal.app.cli.design;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import xtcal.design.DesignSettings;
import xtcal.design.Method;
import xtcal.measure.BadInputException;
import xtcal.measure.head.Head;
import xtcal.validate.spans.StudySettings;

/** The flags of a span study on a head model. */
final class StudyFlags {
    @Option(
            names = "--distance",
            paramLabel = "M",
            description = "From the head's centre position to the loudspeakers.")
    private @Nullable Double distanceM;

    @Option(
            names = "--spans",
            paramLabel = "DEG,...",
            description = "Whole angles and ranges FROM:TO:STEP, such as 10,60,120 or 5:180:5.")
    private @Nullable String spans;

    @Option(
            names = "--offsets",
            paramLabel = "CM,...",
            description = "Offsets and ranges, such as -10:10:0.25 (default: 81 from -20 to 20, finest at the centre).")
    private @Nullable String offsets;

    @Option(
            names = "--equal-power",
            description =
                    "Give all filters one power (Bai and Lee, Eq. 12): the most that every span reaches within the gain limit.")
    private boolean isEqualPower;

    @Option(
            names = "--power-db",
            paramLabel = "DB",
            description = "Give all filters this power, in place of a gain limit. Plain stereo has 0 dB.")
    private @Nullable Double powerDb;

    @Option(
            names = "--design-offsets",
            paramLabel = "CM,...",
            description = "For robust: the offsets to design for (default: -4:4:2).")
    private @Nullable String designOffsets;

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            description = "Default: the head's own, or 48000 for point and sphere.")
    private @Nullable Integer sampleRateHz;

    @Option(names = "--speed-of-sound", paramLabel = "M/S", description = "Default 343.")
    private @Nullable Double speedOfSoundMS;

    StudySettings settings(Optional<Head> head, DesignSettings design) {
        if (head.isEmpty() || distanceM == null || spans == null) {
            throw new BadInputException(
                    "a study on a model needs --head, --distance and --spans, such as --head kemar --distance 1.4 --spans 5:180:5; or name run folders");
        }
        StudySettings study = StudySettings.of(head.get(), distanceM, NumberList.parse("--spans", spans))
                .withDesign(design);
        if (offsets != null) {
            study = study.withOffsetsCm(NumberList.parse("--offsets", offsets));
        }
        if (designOffsets != null) {
            if (!design.method().has(Method.Trait.SEVERAL_PLANTS)) {
                throw new BadInputException(
                        "--design-offsets is only for --method robust; leave it out, or see --offsets");
            }
            study = study.withDesignOffsetsCm(NumberList.parse("--design-offsets", designOffsets));
        }
        if (sampleRateHz != null) {
            study = study.withSampleRateHz(sampleRateHz);
        }
        if (speedOfSoundMS != null) {
            study = study.withSpeedOfSound(speedOfSoundMS);
        }
        if (powerDb != null) {
            return study.withEqualPowerDb(powerDb);
        }
        return isEqualPower ? study.withEqualPower() : study;
    }
}
