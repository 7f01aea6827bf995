package org.implang.launcher;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.implang.launcher.io.Literals;
import org.implang.launcher.io.UsageException;
import org.implang.syntax.Names;
import org.implang.syntax.Printer;
import picocli.CommandLine.Option;

/** {@code --set}. */
final class InputOptions {
    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A variable's value before the run: n=10, a=[3,1,2]. Repeatable.")
    List<String> assignments = new ArrayList<>();

    Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            String name =
                    Names.normalise(assignment.substring(0, Math.max(0, equals)).strip());
            if (!Names.isValid(name)) {
                throw new UsageException(
                        "--set takes NAME=VALUE, as in n=10, not `" + Printer.cut(assignment, 60) + "`");
            }
            values.put(
                    name,
                    UsageException.reading("--set " + name, () -> Literals.parse(assignment.substring(equals + 1))));
        }
        return values;
    }
}
