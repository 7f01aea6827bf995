package org.implang.launcher.run;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.syntax.Names;
import org.implang.values.Values;

/** The variables that {@code --show} and {@code --quiet} leave to be listed. */
public record Selection(boolean all, Set<String> names) {
    public static Selection of(Invocation call) {
        if (call.has(Flag.QUIET) && call.has(Flag.SHOW)) {
            throw new UsageException("give either --show or --quiet, not both");
        }
        Set<String> names = new LinkedHashSet<>();
        for (String list : call.all(Flag.SHOW)) {
            for (String name : list.split(",", -1)) {
                names.add(Names.normalise(name.strip()));
            }
        }
        names.remove("");
        return new Selection(!call.has(Flag.QUIET) && !call.has(Flag.SHOW), names);
    }

    /** In {@code eoli}, a name selects all its variables. */
    public boolean includes(String key) {
        return all || names.contains(key) || names.contains(Values.nameOf(key));
    }

    Map<String, Object> from(Map<String, Object> memory) {
        Map<String, Object> selected = new LinkedHashMap<>(memory);
        selected.keySet().removeIf(key -> !includes(key));
        return selected;
    }

    public void warnOfMissing(Set<String> variables, Console console) {
        for (String name : names) {
            if (!variables.contains(name)) {
                String similar = Names.similar(name, variables);
                console.error("imp: warning: --show: there is no variable `" + name + "`"
                        + (similar == null ? "" : "; did you mean `" + similar + "`?"));
            }
        }
    }
}
