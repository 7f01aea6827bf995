package org.implang.launcher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.launcher.format.MemoryFormats;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.UsageException;
import org.implang.syntax.Names;
import picocli.CommandLine.Option;

/** How the final memory is listed. */
final class ResultOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), json, or original: as the dialect's own interpreter prints it.")
    String format = "text";

    @Option(names = "--show", paramLabel = "A,B", description = "List only these variables.")
    List<String> show = new ArrayList<>();

    @Option(names = "--quiet", description = "List no variables.")
    boolean quiet;

    String format() {
        if (quiet && !show.isEmpty()) {
            throw new UsageException("give either --show or --quiet, not both");
        }
        return UsageException.oneOf("--format", format, "text", "json", "original");
    }

    /** The variables to list. In {@code eoli}, a name selects all its variables. */
    Map<String, Object> select(Map<String, Object> memory) {
        Set<String> names = names();
        Map<String, Object> selected = new LinkedHashMap<>(memory);
        selected.keySet()
                .removeIf(key ->
                        quiet || !(show.isEmpty() || names.contains(key) || names.contains(MemoryFormats.nameOf(key))));
        return selected;
    }

    void warnOfMissing(Map<String, Object> memory, Console console) {
        for (String name : names()) {
            if (!memory.containsKey(name)) {
                String similar = Names.similar(name, memory.keySet());
                console.error("imp: warning: --show: there is no variable `" + name + "`"
                        + (similar == null ? "" : "; did you mean `" + similar + "`?"));
            }
        }
    }

    private Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        for (String list : show) {
            for (String name : list.split(",", -1)) {
                names.add(Names.normalise(name.strip()));
            }
        }
        names.remove("");
        return names;
    }
}
