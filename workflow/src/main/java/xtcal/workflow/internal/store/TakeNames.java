package xtcal.workflow.internal.store;

import xtcal.measure.internal.Text;

/** The names of a run's takes, which are also those of their files. */
public final class TakeNames {
    public static final String CLOSING = "closing";
    public static final String CENTRE = plant(0);

    private TakeNames() {}

    public static String plant(double offsetCm) {
        return "plant_" + Text.signed(offsetCm, 2) + "cm";
    }

    public static String replay(double offsetCm) {
        return "replay_" + Text.signed(offsetCm, 2) + "cm";
    }

    public static boolean isReplay(String name) {
        return name.startsWith("replay_");
    }
}
