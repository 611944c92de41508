package xtcal.workflow.internal;

import java.util.Objects;

/** The program's name and version, from its jar's manifest. */
public final class Version {
    private Version() {}

    public static String text() {
        return "xtcal "
                + Objects.requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "(unpackaged)");
    }
}
