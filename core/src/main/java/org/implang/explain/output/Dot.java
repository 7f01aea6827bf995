package org.implang.explain.output;

import java.util.List;
import java.util.stream.Collectors;

/** Text for Graphviz. */
public final class Dot {
    private Dot() {}

    /** A quoted label, with each line set to the left. */
    public static String label(List<String> lines) {
        return lines.stream()
                .map(it -> Text.printable(it)
                                .replace("\\", "\\\\")
                                .replace("\"", "\\\"")
                                .replace("&", "&amp;") + "\\l")
                .collect(Collectors.joining("", "\"", "\""));
    }
}
