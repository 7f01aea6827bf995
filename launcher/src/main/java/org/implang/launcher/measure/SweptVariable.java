package org.implang.launcher.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.checks.Warnings;
import org.implang.explain.trace.Literals;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.program.Program;
import org.jspecify.annotations.Nullable;

/** The values that {@code --sweep} gives a variable. With no sweep there is one setting, which sets nothing. */
record SweptVariable(String name, List<Map<String, Object>> settings) {
    static SweptVariable parse(@Nullable String text) {
        if (text == null) {
            return new SweptVariable("", List.of(Map.of()));
        }
        String name = Invocation.assignedName(text, "--sweep takes NAME=A,B,C, as in n=10,100,1000");
        List<Map<String, Object>> settings = new ArrayList<>();
        for (String item : text.substring(text.indexOf('=') + 1).split(",", -1)) {
            settings.add(Map.of(name, UsageException.reading("--sweep", () -> Literals.parse(item))));
        }
        return new SweptVariable(name, settings);
    }

    /** Warns if the program never reads the variable, or sets it before it does. */
    void warnIfIgnored(Program program, Console console) {
        if (!name.isEmpty() && !program.top().has(name)) {
            console.error(program.text().name() + ": warning: the program never reads `" + name
                    + "`, so --sweep changes nothing");
        }
        console.reportAll(Warnings.ofOverwritten(program, Set.of(name), "--sweep"), program.text());
    }
}
