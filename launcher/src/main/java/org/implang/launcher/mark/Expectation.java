package org.implang.launcher.mark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.implang.launcher.run.Outcome;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.values.Elements;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/**
 * How a run should end.
 *
 * @param output null if it does not matter
 */
record Expectation(@Nullable String output, Map<String, Object> variables) {
    private static final int WIDTH = 200;

    /** What was expected, and what came instead. The kind tells one way to fail from another. */
    record Difference(String kind, String expected, String got) {}

    /** Null if the run is as it should be. Its arrays are read only as far as the expected ones reach. */
    @Nullable
    Difference differenceOf(Outcome outcome, String printed, SourceText text) {
        Diagnostic problem = outcome.problem();
        if (problem != null) {
            return new Difference(
                    problem.kind().label(),
                    summary(),
                    problem.summary()
                            + (problem.span() == null
                                    ? ""
                                    : ", on line " + text.lines().line(problem.offset())));
        }
        List<String> wanted = lines(Objects.requireNonNullElse(output, printed));
        List<String> got = lines(printed);
        int line = Arrays.mismatch(wanted.toArray(), got.toArray());
        if (line >= 0) {
            return new Difference("output", describe(wanted, line), describe(got, line));
        }
        for (Map.Entry<String, Object> variable : variables.entrySet()) {
            Object value = outcome.memory().get(variable.getKey());
            if (value == null || !isSame(variable.getValue(), value)) {
                return new Difference(
                        "memory",
                        binding(variable.getKey(), variable.getValue()),
                        value == null ? "no variable `" + variable.getKey() + "`" : binding(variable.getKey(), value));
            }
        }
        return null;
    }

    private String summary() {
        List<String> parts = new ArrayList<>(
                output == null || lines(output).isEmpty() ? List.of() : List.of(describe(lines(output), 0)));
        variables.forEach((name, value) -> parts.add(binding(name, value)));
        return parts.isEmpty() ? "no output" : Printer.cut(String.join(", ", parts), WIDTH);
    }

    private static String binding(String name, Object value) {
        return name + " = " + Values.shortened(value, WIDTH);
    }

    private static String describe(List<String> lines, int line) {
        return line < lines.size()
                ? "`" + Printer.cut(lines.get(line), WIDTH) + "` as line " + (line + 1) + " of the output"
                : line == 0 ? "no output" : "no output after line " + line;
    }

    /** Line ends, spaces at the end of a line and blank lines at the end do not count. */
    private static List<String> lines(String text) {
        return text.stripTrailing().lines().map(String::stripTrailing).toList();
    }

    private static boolean isSame(Object wanted, Object value) {
        if (wanted instanceof Elements one && value instanceof Elements other) {
            return one.length() == other.length()
                    && IntStream.range(0, one.length()).allMatch(i -> isSame(one.get(i), other.get(i)));
        }
        return Values.canonical(wanted).equals(Values.canonical(value));
    }
}
