package org.implang.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.implang.explain.output.Json;
import org.implang.program.Program;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.values.Values;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a program can end.
 *
 * @param choices the decisions of a shortest run that ends so, as {@code --choices} takes them
 */
public record Outcome(
        Map<String, Object> memory, String output, @Nullable Diagnostic problem, String choices) {
    /** Errors come last. Otherwise the values decide, as in a dictionary. */
    static final Comparator<Outcome> ORDER = Comparator.<Outcome, Integer>comparing(
                    it -> it.problem == null ? -1 : it.problem.offset())
            .thenComparing(it -> List.copyOf(it.memory.keySet()).toString())
            .thenComparing((one, other) -> Arrays.compare(
                    one.memory.values().toArray(), other.memory.values().toArray(), Outcome::compare))
            .thenComparing(Outcome::output);

    private static int compare(Object one, Object other) {
        if (Integers.isInteger(one) || Integers.isInteger(other)) {
            return Integers.isInteger(one) && Integers.isInteger(other)
                    ? Integers.compare(one, other)
                    : Integers.isInteger(one) ? -1 : 1;
        }
        return Values.brief(one).compareTo(Values.brief(other));
    }

    /** What tells it from another. */
    List<Object> identity() {
        return problem == null ? List.of(memory, output) : List.of(memory, output, problem.kind(), problem.offset());
    }

    Map<String, Object> toJson(Program program) {
        return Json.object(
                "dialect", program.dialect().id(),
                "memory", memory,
                "output", output,
                "error", Optional.ofNullable(problem).map(it -> Json.error(it, program.text())),
                "choices", choices);
    }

    /** The memory on one line, and then what has been printed and what has gone wrong. */
    public List<String> lines(SourceText text, int width) {
        List<String> lines = new ArrayList<>(List.of(
                memory.isEmpty()
                        ? "no variables"
                        : memory.entrySet().stream()
                                .map(it -> it.getKey() + " = "
                                        + (width == Printer.WHOLE
                                                ? Values.show(it.getValue())
                                                : Values.shortened(it.getValue(), width)))
                                .collect(Collectors.joining(", "))));
        if (!output.isEmpty()) {
            lines.add("prints " + Printer.cut(output.lines().collect(Collectors.joining(" ⏎ ")), width));
        }
        if (problem != null) {
            lines.add(text.place(problem.offset()) + ": " + problem.kind().label() + ": " + problem.message());
        }
        return lines;
    }
}
