package org.implang.launcher.repl;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.syntax.Names;
import org.jspecify.annotations.Nullable;

/** One of the REPL's own commands, with what follows its name. */
record Directive(String name, String argument) {
    static final List<String> NAMES = List.of(
            "help",
            "vars",
            "printmem",
            "syntax",
            "examples",
            "load",
            "reload",
            "trace",
            "tree",
            "dialect",
            "reset",
            "quit",
            "exit",
            "bye");

    /** As in GHCi. They need their colon. */
    private static final Map<String, String> SHORT =
            Map.of("q", "quit", "l", "load", "r", "reload", "h", "help", "?", "help");

    private static final Set<String> WITH_ARGUMENT = Set.of("load", "trace", "tree", "dialect");

    /** The colon may be left out, unless the line could then be IMP: {@code help := 1} and {@code load + 1} are. */
    static @Nullable Directive of(String line) {
        String[] words = line.strip().split("\\s+", 2);
        String argument = words.length > 1 ? words[1] : "";
        if (words[0].matches(":(\\p{L}+|\\?)")) {
            String name = words[0].substring(1);
            return new Directive(SHORT.getOrDefault(name, name), argument);
        }
        boolean takesIt = argument.isEmpty()
                || (WITH_ARGUMENT.contains(words[0])
                        && (Names.isPart(argument.codePointAt(0)) || argument.matches("[./~\"']\\S.*")));
        return NAMES.contains(words[0]) && takesIt ? new Directive(words[0], argument) : null;
    }

    boolean hasStrayArgument() {
        return !argument.isEmpty() && !WITH_ARGUMENT.contains(name);
    }
}
