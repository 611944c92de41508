package xtcal.design.export;

/**
 * One path of a filter.
 *
 * @param input counted from 0, like {@code loudspeaker}
 * @param channel its place among all paths, as in a filter file
 */
record FilterPath(int input, int loudspeaker, int channel) {
    /** Made of letters, digits and an underscore, so that no format needs it quoted. */
    String name() {
        return "input" + (input + 1) + "_speaker" + (loudspeaker + 1);
    }
}
