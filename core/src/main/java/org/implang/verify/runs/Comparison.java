package org.implang.verify.runs;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Symbol;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Type;
import org.implang.values.Values;
import org.implang.verify.translation.Problem;
import org.jspecify.annotations.Nullable;

/** Runs two programs from the same starts, and looks for one from which they differ. */
public final class Comparison {
    private static final int SMALL_STARTS = 300;
    private static final int LARGE_STARTS = 200;
    private static final List<Integer> LARGE = List.of(100, 300, 1_000, 100_000, 2_000_000_000);

    /** So many times, a run that is still going when the other has ended gets a long budget. */
    private static final int PATIENCE = 6;

    /** Where they differ, as a user can repeat it. */
    public record Difference(List<String> set, String input, Runner.Ended first, Runner.Ended second) {}

    private enum Fate {
        ENDS,
        FAILS,
        NEVER_ENDS,
        /** It met a limit. */
        UNKNOWN
    }

    private final Problem first;
    private final Problem second;
    private final @Nullable Set<String> shown;
    private final Runner runner;
    private final RandomExamples random;
    private final Map<Symbol, Type> variables;
    private final Set<List<Object>> agreed = new HashSet<>();
    private int patience = PATIENCE;
    private @Nullable Difference found;

    /** @param shown the variables that are compared, or null for all */
    public Comparison(Problem first, Problem second, @Nullable Set<String> shown, Runner runner) {
        this.first = first;
        this.second = second;
        this.shown = shown;
        this.runner = runner;
        this.random = new RandomExamples(List.of(first, second), 0);
        this.variables = inputs();
        // What one program may leave alone shows only if it starts with a value.
        for (Problem problem : List.of(first, second)) {
            problem.program().top().symbols().stream()
                    .filter(it -> !it.isTemporary()
                            && isShown(it.name())
                            && mayBeGiven(it)
                            && !(assigns(first, it) && assigns(second, it)))
                    .forEach(it -> variables.putIfAbsent(it, problem.types().of(null, it)));
        }
    }

    /** The variables that either program may read before it assigns them. */
    public Map<Symbol, Type> inputs() {
        Map<Symbol, Type> inputs = first.inputs(null);
        second.inputs(null).forEach((name, type) -> inputs.merge(name, type, (own, _) -> own == Type.INT ? type : own));
        return inputs;
    }

    private static boolean assigns(Problem problem, Symbol name) {
        return problem.program().top().has(name.name())
                && problem.program().top().usage(name).isSurelySet();
    }

    private boolean mayBeGiven(Symbol name) {
        return Stream.of(first.program(), second.program())
                .noneMatch(it -> it.dialect().has(Dialect.Rule.DECLARE_ONCE)
                        && it.top().has(name.name())
                        && it.top().usage(name).mayBeDeclared());
    }

    private boolean isShown(String name) {
        return shown == null || shown.contains(Values.nameOf(name));
    }

    public @Nullable Difference found() {
        return found;
    }

    /** From how many different starts both have been seen to do the same. */
    public int agreements() {
        return agreed.size();
    }

    public void onSmallStarts() {
        for (int i = 0; i < SMALL_STARTS && found == null; i++) {
            attempt(random.small(null, variables));
        }
    }

    public void onLargeStarts() {
        for (int i = 0; i < LARGE_STARTS && found == null; i++) {
            attempt(random.next(null, variables, LARGE.get(i % LARGE.size())));
        }
    }

    /** The example has the inputs. Other variables get two values in turn, since one may be just what a program assigns. */
    public void onModel(Example example) {
        for (int i = 0; i < 4 && found == null; i++) {
            Map<Symbol, Object> values =
                    new LinkedHashMap<>(random.small(null, variables).values());
            values.putAll(example.values());
            attempt(new Example(null, values, example.input(), List.of(), 0));
        }
    }

    private void attempt(Example example) {
        if (agreed.contains(List.of(Example.assignments(example.variables()), example.inputText()))) {
            return;
        }
        found = difference(example);
        if (found != null) {
            Difference smaller = difference(Shrinking.of(example, it -> difference(it) != null));
            found = smaller != null ? smaller : found;
        }
    }

    private @Nullable Difference difference(Example example) {
        first.deadline().check();
        if (Stream.of(first, second).anyMatch(it -> !admits(it, example))) {
            return null;
        }
        Runner.Ended one = run(first, example, Runner.Budget.MODEST);
        if (isRuledOut(one)) {
            return null;
        }
        Runner.Ended other = run(second, example, Runner.Budget.MODEST);
        if ((fate(one) == Fate.UNKNOWN) != (fate(other) == Fate.UNKNOWN) && patience-- > 0) {
            one = fate(one) == Fate.UNKNOWN ? run(first, example, Runner.Budget.LONG) : one;
            other = fate(other) == Fate.UNKNOWN ? run(second, example, Runner.Budget.LONG) : other;
        }
        // A run that has made a decision is only one of several, and the other program may have its like.
        if (fate(one) == Fate.UNKNOWN
                || fate(other) == Fate.UNKNOWN
                || !one.decisions().isEmpty()
                || !other.decisions().isEmpty()) {
            return null;
        }
        List<String> set = Example.assignments(example.variables());
        if (fate(one) == fate(other)
                && (fate(one) != Fate.ENDS
                        || (one.output().equals(other.output()) && text(one).equals(text(other))))) {
            agreed.add(List.of(set, example.inputText()));
            return null;
        }
        return new Difference(set, example.inputText(), one, other);
    }

    /** A start counts only if both programs can hold its numbers as they are. */
    private static boolean admits(Problem problem, Example example) {
        return !(problem.hasNaturalInputs() && example.hasNegative())
                && Stream.concat(example.values().values().stream(), example.input().stream())
                        .allMatch(it -> problem.program().arithmetic().fit(it).equals(it));
    }

    private Runner.Ended run(Problem problem, Example example, Runner.Budget budget) {
        Runner.Ended ended = runner.observe(problem.program(), example.variables(), example.world(), budget);
        Map<String, Object> memory = new LinkedHashMap<>(ended.memory());
        memory.keySet().removeIf(it -> !isShown(it));
        Diagnostic endless = ended.problem() != null && ended.problem().is(ErrorKind.LIMIT_EXCEEDED)
                ? Divergence.of(problem.program(), example.variables(), example.world(), budget.steps() / 20)
                : null;
        return endless != null
                ? new Runner.Ended(endless, "", Map.of(), ended.decisions())
                : new Runner.Ended(ended.problem(), ended.output(), memory, ended.decisions());
    }

    /** The requirement stands in an appendix of the first program's text. */
    private boolean isRuledOut(Runner.Ended ended) {
        return ended.problem() != null
                && first.program().specification().requires() != null
                && ended.problem().offset()
                        > first.program().text().withoutAppendices().text().length();
    }

    private static Fate fate(Runner.Ended ended) {
        Diagnostic problem = ended.problem();
        return problem == null
                ? Fate.ENDS
                : switch (problem.kind()) {
                    case DIVERGENCE -> Fate.NEVER_ENDS;
                    case LIMIT_EXCEEDED, INTERRUPTED -> Fate.UNKNOWN;
                    default -> Fate.FAILS;
                };
    }

    private static Map<String, String> text(Runner.Ended ended) {
        return ended.memory().entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, it -> Values.show(it.getValue())));
    }
}
