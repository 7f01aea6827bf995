package org.implang.launcher.tree;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.implang.launcher.explain.Memories;
import org.implang.launcher.explain.Subject;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Output;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.Status;
import org.implang.launcher.io.Style;
import org.implang.launcher.trace.TextTrace;
import org.implang.launcher.trace.Trace;
import org.implang.semantics.BigStep;
import org.implang.semantics.Derivation;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.semantics.Stuck;
import org.implang.syntax.Command;
import org.implang.syntax.Printer;
import org.implang.values.Fault;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** A derivation to show, with its memories numbered σ0, σ1 and so on in the order in which they arose. */
public final class Tree {
    private final Subject subject;
    private final BigStep.Result result;
    private final IdentityHashMap<State, Integer> numbers = new IdentityHashMap<>();

    private Tree(Subject subject, BigStep.Result result) {
        this.subject = subject;
        this.result = result;
        result.states().forEach(state -> numbers.put(state, numbers.size()));
    }

    /** Derives the program and writes its tree, or says why it has none. Gives the exit status. */
    public static int write(
            Subject subject, boolean withExpressions, BiConsumer<Tree, Output> writer, Console console) {
        LongFunction<Optional<Fault>> limits = subject.limits();
        long[] steps = {0};
        Tree tree;
        try {
            tree = new Tree(
                    subject,
                    BigStep.derive(
                            subject.setting(),
                            withExpressions,
                            place -> limits.apply(steps[0]++).ifPresent(limit -> {
                                throw new Stuck(limit, place);
                            })));
        } catch (Stuck limit) {
            Problem cycle = steps[0] > subject.maxSteps() ? cycle(subject, console) : null;
            return (cycle != null ? cycle : Problem.of(limit.fault(), limit.span())).report(subject.text(), console);
        }
        writer.accept(tree, console.out());
        Problem problem = tree.problem();
        return problem == null ? Status.OK : problem.report(subject.text(), console);
    }

    /** A program that diverges has no derivation. If the small steps repeat, this shows the cycle on standard error. */
    private static @Nullable Problem cycle(Subject subject, Console console) {
        Trace trace = new Trace(subject, SmallStep.Rules.DIRECT);
        for (Trace.Line end : trace) {
            Problem problem = end.problem();
            if (problem != null && end.repeats() >= 0) {
                for (Trace.Line line : trace) {
                    if (line.number() >= end.repeats()) {
                        console.error(TextTrace.text(line, subject.printer(), 60, Style.PLAIN));
                    }
                }
                return new Problem(
                        problem.kind(), problem.reason() + ", and it has no derivation", null, problem.span());
            }
        }
        return null;
    }

    Subject subject() {
        return subject;
    }

    Derivation root() {
        return result.root();
    }

    List<State> states() {
        return result.states();
    }

    /** What each {@code print} wrote. */
    List<String> printed() {
        return result.printed();
    }

    String output() {
        return printed().stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    int number(State state) {
        return Objects.requireNonNull(numbers.get(state));
    }

    @Nullable
    Problem problem() {
        Stuck stuck = result.stuck();
        return stuck == null ? null : Problem.of(stuck.fault(), stuck.span());
    }

    /** The command or expression that a judgement is about. */
    String text(Derivation.Judgement judgement, int width) {
        return switch (judgement) {
            case Derivation.Executes executes -> subject.printer().line(executes.commands(), width);
            case Derivation.Evaluates evaluates -> subject.printer().expression(evaluates.expr(), width);
        };
    }

    /** ⟨c, σ0⟩ ⇓ σ1, with {@code text} for c. */
    String judgement(Derivation.Judgement judgement, String text) {
        String outcome =
                switch (judgement) {
                    case Derivation.Executes(List<Command> _, State _, State after) ->
                        after == null ? "error" : "σ" + number(after);
                    case Derivation.Evaluates evaluates -> Printer.cut(Values.brief(evaluates.value()), 20);
                };
        return "⟨" + text + ", σ" + number(judgement.state()) + "⟩ ⇓ " + outcome;
    }

    /** A memory's definition. A long one is given as a change to the one before. */
    String definition(int number, int valueWidth) {
        State state = states().get(number);
        String whole = number > 0 && state.size() > 12 ? null : Memories.text(state, Set.of(), valueWidth, Style.PLAIN);
        if (whole != null && (number == 0 || whole.length() <= 80)) {
            return whole;
        }
        return "σ" + (number - 1) + "["
                + Memories.bindings(state.changesSince(states().get(number - 1)), Set.of(), valueWidth, Style.PLAIN)
                + "]";
    }
}
