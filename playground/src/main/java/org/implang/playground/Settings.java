package org.implang.playground;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.implang.explain.trace.Literals;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Names;
import org.implang.syntax.Options;
import org.implang.syntax.Printer;
import org.jspecify.annotations.Nullable;

/** What the page's controls say. A value that is wrong is left out, and named in the complaint. */
record Settings(
        Options options,
        Map<String, Object> variables,
        SmallStep.Rules rules,
        boolean hidesSkips,
        @Nullable String complaint) {
    static Settings of(String flags) {
        Options options = Options.NONE;
        Map<String, Object> variables = new LinkedHashMap<>();
        List<String> lines = List.of(flags.split("\n", -1));
        String complaint = null;
        for (String line : lines) {
            String flag = line.substring(0, Math.max(0, line.indexOf('=')));
            String value = line.substring(line.indexOf('=') + 1);
            try {
                if (Options.FLAGS.contains(flag)) {
                    options = options.with(flag, value);
                } else if (flag.equals("--set")) {
                    Literals.assignments(value).forEach(it -> set(variables, it));
                }
            } catch (IllegalArgumentException wrong) {
                complaint = wrong.getMessage();
            }
        }
        return new Settings(
                options.checkingNotes(lines.contains("--notes")).checkingContracts(!lines.contains("--no-contracts")),
                variables,
                lines.contains("--rules=nielson") ? SmallStep.Rules.NIELSON : SmallStep.Rules.DIRECT,
                lines.contains("--hide-skips"),
                complaint);
    }

    private static void set(Map<String, Object> variables, String assignment) {
        int sign = assignment.indexOf('=');
        String name = Names.normalise(assignment.substring(0, Math.max(0, sign)).strip());
        if (!Names.isValid(name)) {
            throw new IllegalArgumentException(
                    "write a variable as NAME=VALUE, such as n=10, not `" + Printer.cut(assignment, 40) + "`");
        }
        variables.put(name, Literals.parse(assignment.substring(sign + 1)));
    }
}
