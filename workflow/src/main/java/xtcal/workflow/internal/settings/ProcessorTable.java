package xtcal.workflow.internal.settings;

/** Reads {@code [processor]}: an installation's own filter, which sits between the outputs and the loudspeakers. */
final class ProcessorTable {
    private ProcessorTable() {}

    /** How long before its main pulse the processor may ring; 0 if there is none. */
    static double preRingS(RigEntries entries, int outputs) {
        if (!entries.find(Keys.BLACK_BOX).orElse(false)) {
            if (entries.has(Keys.PRE_RING)) {
                entries.problem(
                        Keys.PRE_RING,
                        "processor.pre_ring_ms means nothing without a processor; add black_box = true, or leave it out");
            }
            return 0;
        }
        if (outputs != 2) {
            entries.problem(
                    Keys.SPEAKERS,
                    "a black box has two inputs; give audio.speakers the outputs that feed its left and its right one");
        }
        return entries.within(Keys.PRE_RING, entries.get(Keys.PRE_RING), 5, 1000) / 1000;
    }
}
