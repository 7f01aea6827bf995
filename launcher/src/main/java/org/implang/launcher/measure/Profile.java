package org.implang.launcher.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;
import org.implang.program.Derived;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.syntax.Dialect;
import org.implang.syntax.Limits;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The steps of a run, by line, by loop and by function. */
public final class Profile {
    private static final int BAR = 10;
    private static final int LONG_LINE = 200;

    /** A line that copies fewer cells than this is not worth a mention. */
    private static final int FEW_CELLS = 100;

    /** A loop, how often its body ran, and its steps without those of the loops inside it. */
    private record Loop(Span span, long turns, long steps) {}

    /** A function, how often it was called, and its steps without those of the functions that it calls. */
    private record Called(Subprogram function, long calls, long steps) {}

    private final List<Called> functions = new ArrayList<>();
    private final SourceText text;
    private final Map<Integer, Long> counts;
    private final Dialect dialect;

    /** By line: how often its busiest step ran, how many steps ran on it in all, and how many cells of arrays it copied. */
    private final long[] runs;

    private final long[] steps;
    private final long[] copied;
    private final long total;
    private @Nullable Loop hottest;

    /** {@code counts} has each step's count under the offset at which its text starts, and {@code copies} likewise the cells copied. */
    public Profile(SourceText text, Program program, Map<Integer, Long> counts, Map<Integer, Long> copies) {
        this.text = text;
        this.counts = counts;
        this.dialect = program.dialect();
        this.runs = new long[text.lines().count() + 1];
        this.steps = new long[runs.length];
        this.copied = new long[runs.length];
        copies.forEach((offset, cells) -> copied[text.lines().line(offset)] += cells);
        counts.forEach((offset, count) -> {
            int line = text.lines().line(offset);
            runs[line] = Math.max(runs[line], count);
            steps[line] += count;
        });
        program.bodies()
                .forEach(body -> Statement.walk(body, command -> {
                    // Its step is the call's, which is counted at the function.
                    if (command instanceof Statement.Invoke invoke
                            && invoke.call().builtin() == null) {
                        steps[text.lines().line(command.span().start())] -= count(command.span());
                    }
                }));
        this.total = LongStream.of(steps).sum();
        for (Subprogram function : program.functions()) {
            long[] own = {count(function.span())};
            Statement.walk(function.body(), command -> own[0] += ownSteps(command));
            functions.add(new Called(function, count(function.span()), own[0]));
        }
        functions.sort(Comparator.comparingLong(Called::steps).reversed());
        program.bodies().forEach(this::stepsOutsideLoops);
    }

    private long count(Span step) {
        return counts.getOrDefault(step.start(), 0L);
    }

    private long ownSteps(Statement command) {
        if (command instanceof Statement.Invoke invoke && invoke.call().builtin() == null) {
            return 0;
        }
        return command instanceof Statement.Simple
                ? count(command.span())
                : command.expressions().stream()
                        .mapToLong(test -> count(test.span()))
                        .sum();
    }

    private long stepsOutsideLoops(List<Statement> block) {
        long sum = 0;
        for (Statement command : block) {
            long own = ownSteps(command);
            for (List<Statement> inner :
                    command instanceof Statement.Loop loop ? List.of(loop.turn()) : command.blocks()) {
                own += stepsOutsideLoops(inner);
            }

            if (!(command instanceof Statement.Loop loop)) {
                sum += own;
            } else if (own > 0 && (hottest == null || own > hottest.steps())) {
                hottest = new Loop(loop.span(), turns(loop), own);
            }
        }
        return sum;
    }

    /** The first step of the body runs once a turn, unless it is the test of an inner loop. Then there is no count. */
    private long turns(Statement.Loop loop) {
        for (Statement command : loop.turn()) {
            if (!(command instanceof Statement.Loop
                    || command instanceof Derived
                    || command.span().isEmpty())) {
                Span step = command instanceof Statement.If choice
                        ? choice.arms().getFirst().condition().span()
                        : command.span();
                return counts.getOrDefault(step.start(), 0L);
            }
        }
        return -1;
    }

    private double share(long part) {
        return total == 0 ? 0 : (double) part / total;
    }

    private String percent(long part) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share(part));
    }

    public void writeText(Output out) {
        int countWidth =
                Math.max(5, Limits.grouped(LongStream.of(runs).max().orElse(0)).length());
        int lineWidth = Math.max(4, Integer.toString(runs.length).length());
        Set<Integer> withSteps =
                counts.keySet().stream().map(text.lines()::line).collect(Collectors.toSet());
        out.println(out.style()
                .dim(Text.padLeft("count", countWidth) + "   share " + " ".repeat(BAR)
                        + Text.padLeft("line", lineWidth + 1)));
        for (int line = 1; line < runs.length; line++) {
            boolean counted = withSteps.contains(line);
            out.println(Text.padLeft(counted ? Limits.grouped(runs[line]) : "", countWidth)
                    + Text.padLeft(counted ? percent(steps[line]) : "", 8) + " "
                    + out.style().warning(Text.padRight("█".repeat((int) Math.round(BAR * share(steps[line]))), BAR))
                    + out.style().dim(Text.padLeft(Integer.toString(line), lineWidth + 1) + " | ")
                    + Text.printable(Printer.cut(text.lines().text(line), LONG_LINE)));
        }
        if (!functions.isEmpty()) {
            out.println("\n" + out.style().dim(Text.padLeft("calls", countWidth) + "   share function"));
        }
        for (Called called : functions) {
            out.println(
                    Text.padLeft(Limits.grouped(called.calls()), countWidth) + Text.padLeft(percent(called.steps()), 8)
                            + " " + called.function().name());
        }
        out.println("\n" + Limits.grouped(total) + " steps in all.");
        for (int line = 1; line < runs.length; line++) {
            if (copied[line] >= FEW_CELLS) {
                out.println("Line " + line + " copied " + Limits.grouped(copied[line]) + " cells of arrays.");
            }
        }
        if (hottest != null) {
            int line = text.lines().line(hottest.span().start());
            out.println("The hottest loop is at line " + line + ": "
                    + (hottest.turns() < 0 ? "" : Limits.grouped(hottest.turns()) + " turns, ")
                    + percent(hottest.steps()) + " of the steps, not counting loops inside it.");
        }
    }

    public Map<String, Object> toJson() {
        List<Object> lines = new ArrayList<>();
        for (int line = 1; line < runs.length; line++) {
            lines.add(Json.object(
                    "line",
                    line,
                    "count",
                    runs[line],
                    "steps",
                    steps[line],
                    "copied",
                    copied[line],
                    "share",
                    share(steps[line]),
                    "text",
                    text.lines().text(line)));
        }
        Optional<Object> loop = Optional.ofNullable(hottest)
                .map(it -> Json.object(
                        "line", text.lines().line(it.span().start()),
                        "column", text.lines().column(it.span().start()),
                        "turns", it.turns() < 0 ? Optional.empty() : it.turns(),
                        "steps", it.steps(),
                        "share", share(it.steps())));
        return Json.object(
                "dialect",
                dialect.id(),
                "steps",
                total,
                "lines",
                lines,
                "hottestLoop",
                loop,
                "functions",
                functions.stream()
                        .map(it -> Json.object(
                                "name",
                                it.function().name(),
                                "line",
                                text.lines().line(it.function().span().start()),
                                "calls",
                                it.calls(),
                                "steps",
                                it.steps(),
                                "share",
                                share(it.steps())))
                        .toList());
    }
}
