package org.implang.explain.trace;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.explain.output.Text;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Span;
import org.implang.values.Values;

/** The trace table of exercises: a row for each step, and a column for each variable. */
final class Table {
    private static final int VALUE_WIDTH = 60;

    /** The table streams, so its columns are as wide as this many rows need. */
    private static final int ROWS_MEASURED = 10_000;

    /** The step, the line and the rule come before the variables. */
    static final int FIXED = 3;

    private final Trace trace;
    private final List<String> names;

    Table(Trace trace) {
        this.trace = trace;
        Set<String> found =
                new LinkedHashSet<>(trace.subject().setting().start().values().keySet());
        Program program = trace.subject().setting().program();
        for (List<Statement> body : program.bodies().reversed()) {
            Statement.walk(
                    body,
                    statement -> Statement.writes(
                                    statement instanceof Statement.Simple ? List.of(statement) : List.of())
                            .forEach((symbol, indices) -> {
                                if (indices == 0 && (symbol.is(Symbol.Kind.VARIABLE) || symbol.is(Symbol.Kind.LOCAL))) {
                                    found.add(symbol.name());
                                }
                            }));
        }
        program.functions().stream()
                .flatMap(it -> it.parameters().stream())
                .filter(it -> !it.isTemporary())
                .forEach(it -> found.add(it.name()));
        this.names = found.stream()
                .filter(name -> trace.shown() == null || trace.shown().contains(name))
                .toList();
    }

    List<String> header() {
        return Stream.concat(Stream.of("step", "line", "rule"), names.stream()).toList();
    }

    /** Where a name has two variables, as it may in {@code eoli}, its cell holds both. */
    List<String> row(Trace.Line line) {
        Map<String, String> cells = new HashMap<>();
        line.state()
                .values()
                .forEach((key, value) ->
                        cells.merge(nameOf(key), Values.shortened(value, VALUE_WIDTH), (a, b) -> a + " / " + b));
        SmallStep.Step step = line.step();
        String place = step == null || step.span().equals(Span.NONE)
                ? ""
                : Integer.toString(
                        trace.subject().text().lines().line(step.span().start()));
        return Stream.concat(
                        Stream.of(
                                Long.toString(line.number()),
                                place,
                                line.rule()
                                        + (line.configuration().activation() != null
                                                ? " in "
                                                        + line.configuration()
                                                                .activation()
                                                                .function()
                                                : "")),
                        names.stream().map(name -> cells.getOrDefault(name, "-")))
                .toList();
    }

    /** Beside a {@code par}, a local variable is listed with its place. */
    private static String nameOf(String key) {
        return Values.nameOf(key).split(" ", -1)[0];
    }

    boolean hasChanged(Trace.Line line, int column) {
        return column >= FIXED
                && line.changed().stream().map(Table::nameOf).anyMatch(names.get(column - FIXED)::equals);
    }

    int[] widths() {
        int[] widths = header().stream().mapToInt(Text::width).toArray();
        for (Trace.Line line : trace) {
            List<String> row = row(line);
            Arrays.setAll(widths, i -> Math.max(widths[i], Text.width(row.get(i))));
            if (line.number() == ROWS_MEASURED) {
                break;
            }
        }
        return widths;
    }
}
