package xtcal.workflow.internal.settings;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What moves the head. */
public enum StageKind {
    NONE(null),
    MANUAL(null),
    GRBL(new GrblDriver()),
    ZABER(new ZaberDriver()),
    /** A stage that a Java program gives to {@link xtcal.workflow.Workflow}. */
    CUSTOM(null);

    @SuppressWarnings("ImmutableEnumChecker") // It has no state.
    final Optional<StageDriver> driver;

    StageKind(@Nullable StageDriver driver) {
        this.driver = Optional.ofNullable(driver);
    }

    /** Whether xtcal drives it itself, over a serial port. */
    public boolean isMotorised() {
        return driver.isPresent();
    }

    /** The names of the keys that only this kind has. */
    public List<String> ownKeys() {
        return driver.stream()
                .flatMap(each -> each.keys().stream())
                .map(Key::name)
                .toList();
    }
}
