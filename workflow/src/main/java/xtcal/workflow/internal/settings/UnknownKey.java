package xtcal.workflow.internal.settings;

import java.util.List;

/** Says what was probably meant by a key or a table that does not exist. */
final class UnknownKey {
    private UnknownKey() {}

    static String explain(String name, boolean isTable) {
        int dot = name.indexOf('.');
        if (isTable && dot < 0) {
            return "there is no table [" + name + "]; use "
                    + String.join(
                            ", ", Keys.all().stream().map(Key::table).distinct().toList());
        }
        String table = dot < 0 ? "" : name.substring(0, dot);
        String leaf = name.substring(dot + 1);
        List<String> siblings = Keys.all().stream()
                .filter(key -> key.table().equals(table))
                .map(Key::leaf)
                .toList();
        List<String> homes = Keys.all().stream()
                .filter(key -> key.leaf().equals(leaf))
                .map(key -> "[" + key.table() + "]")
                .toList();
        List<String> alike =
                siblings.stream().filter(sibling -> areAlike(sibling, leaf)).toList();
        String advice = !homes.isEmpty()
                ? "move it under " + String.join(" or ", homes)
                : !alike.isEmpty()
                        ? "did you mean " + String.join(" or ", alike) + "?"
                        : siblings.isEmpty()
                                ? "`xtcal init` writes a file with every key"
                                : "[" + table + "] has " + String.join(", ", siblings);
        return name + " is not a key; " + advice;
    }

    /** Whether one lacks the other's unit, or they differ in one stretch of up to two letters. */
    private static boolean areAlike(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int head = 0;
        while (head < shorter && a.charAt(head) == b.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
            tail++;
        }
        return (head == shorter && head >= 3) || Math.max(a.length(), b.length()) - head - tail <= 2;
    }
}
