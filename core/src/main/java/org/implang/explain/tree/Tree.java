package org.implang.explain.tree;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.implang.explain.Memories;
import org.implang.explain.Subject;
import org.implang.explain.output.Style;
import org.implang.explain.trace.TextTrace;
import org.implang.explain.trace.Trace;
import org.implang.program.Statement;
import org.implang.semantics.BigStep;
import org.implang.semantics.Derivation;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.semantics.Stuck;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Fault;
import org.implang.syntax.Printer;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** A derivation to show, with its memories numbered σ0, σ1 and so on in the order in which they arose. */
public final class Tree {
    private final Subject subject;
    private final TreeNotation notation;
    private final BigStep.Result result;
    private final IdentityHashMap<State, Integer> numbers = new IdentityHashMap<>();

    private Tree(Subject subject, TreeNotation notation, BigStep.Result result) {
        this.notation = notation;
        this.subject = subject;
        this.result = result;
        result.states().forEach(stage -> numbers.put(stage.state(), numbers.size()));
    }

    /**
     * Derives the program and hands over its tree, if it has one.
     *
     * @param cycle takes the lines of the cycle, if the program diverges
     * @return why the derivation is stuck or missing, or null
     */
    public static @Nullable Diagnostic write(
            Subject subject,
            TreeNotation notation,
            boolean withExpressions,
            Consumer<Tree> writer,
            Consumer<String> cycle) {
        LongFunction<Optional<Fault>> limits = subject.limits();
        long[] steps = {0};
        Tree tree;
        try {
            tree = new Tree(
                    subject,
                    notation,
                    BigStep.derive(
                            subject.setting(),
                            withExpressions,
                            place -> limits.apply(steps[0]++).ifPresent(limit -> {
                                throw new Stuck(limit, place);
                            })));
        } catch (Stuck limit) {
            Diagnostic divergence = steps[0] > subject.maxSteps() ? divergence(subject, cycle) : null;
            return divergence != null ? divergence : limit.diagnostic();
        }
        writer.accept(tree);
        return tree.problem();
    }

    /** A program that diverges has no derivation. If the small steps repeat, this shows the cycle. */
    private static @Nullable Diagnostic divergence(Subject subject, Consumer<String> cycle) {
        Trace trace = new Trace(subject, SmallStep.Rules.DIRECT);
        for (Trace.Line end : trace) {
            Diagnostic problem = end.problem();
            if (problem != null && end.repeats() >= 0) {
                for (Trace.Line line : trace) {
                    if (line.number() >= end.repeats()) {
                        cycle.accept(TextTrace.text(line, subject.printer(), 60, Style.PLAIN));
                    }
                }
                return new Diagnostic(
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

    List<BigStep.Stage> stages() {
        return result.states();
    }

    List<State> states() {
        return result.states().stream().map(BigStep.Stage::state).toList();
    }

    int stateCount() {
        return result.states().size();
    }

    /** The top level's memory at the end. */
    State last() {
        return result.last();
    }

    String output() {
        return result.printed().stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    int number(State state) {
        return Objects.requireNonNull(numbers.get(state));
    }

    @Nullable
    Diagnostic problem() {
        return result.problem();
    }

    /** The command or expression that a judgement is about. */
    String text(Derivation.Judgement judgement, int width) {
        return switch (judgement) {
            case Derivation.Executes executes -> subject.line(executes.commands(), width);
            case Derivation.Evaluates evaluates -> subject.expression(evaluates.expr(), width);
        };
    }

    /** ⟨c, σ0⟩ ⇓ σ1, with {@code text} for c. */
    String judgement(Derivation.Judgement judgement, String text) {
        String outcome =
                switch (judgement) {
                    case Derivation.Executes executes ->
                        executes.result() != null
                                ? ending(executes).map(jump -> jump + ", ").orElse("") + name(number(executes.result()))
                                : "error";
                    case Derivation.Evaluates evaluates -> Printer.cut(Values.brief(evaluates.value()), 20);
                };
        return notation.judgement(judgement, text, number(judgement.state()), outcome);
    }

    String name(int state) {
        return notation.state(state);
    }

    String rule(Derivation inference) {
        return notation.rule(inference);
    }

    /** The jump that commands end in. */
    Optional<String> ending(Derivation.Executes executes) {
        return Optional.ofNullable(executes.jump())
                .map(jump -> !(jump instanceof Statement.Return)
                        ? subject.line(List.of(jump), Printer.WHOLE)
                        : executes.returned() != null
                                ? "return " + Printer.cut(Values.brief(executes.returned()), 20)
                                : "return");
    }

    /** A memory's definition. A long one is given as a change to the one that it came from. */
    String definition(int number, int valueWidth) {
        State state = result.states().get(number).state();
        State before = result.states().get(number).before();
        String whole =
                before != null && state.size() > 12 ? null : Memories.text(state, Set.of(), valueWidth, Style.PLAIN);
        if (before == null) {
            return Objects.requireNonNull(whole);
        } else if (whole != null && whole.length() <= 80) {
            return whole;
        }
        return name(number(before)) + "["
                + Memories.bindings(state.changesSince(before), Set.of(), valueWidth, Style.PLAIN)
                + "]";
    }
}
