package xtcal.workflow.internal.settings;

/**
 * A key of the rig file.
 *
 * @param name with its table, such as {@code sweep.duration_s}
 * @param example a value in TOML: the default, where there is a fixed one
 */
record Key<T>(String name, ValueType<T> type, String example, String help) {
    String table() {
        return name.substring(0, name.indexOf('.'));
    }

    String leaf() {
        return name.substring(name.indexOf('.') + 1);
    }
}
