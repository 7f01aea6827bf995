package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.semantics.BigStep;
import org.implang.semantics.Setting;
import org.implang.semantics.Stuck;
import org.implang.syntax.Builtin;
import org.implang.syntax.Operator;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.conditions.Cut;
import org.implang.verify.conditions.Formulas;
import org.implang.verify.conditions.Guess;
import org.implang.verify.conditions.Problem;
import org.implang.verify.runs.Samples;
import org.implang.verify.smt.Deadline;

/** All the guesses for a program, less those that some sample contradicts. */
public record Guesses(Problem problem, Samples samples) {
    private static final int MOST_QUANTITIES = 12;
    private static final int MOST_TRIED = 3_000;
    private static final int MOST_VARIATIONS = 60;
    private static final int SAMPLES_TRIED = 200;
    private static final int STEPS_OF_A_GUESS = 500;

    /** Stops the evaluation of a guess. */
    private static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLong() {
            super(null, null, false, false);
        }
    }

    public List<Guess> at(Map<Cut, Cut.View> cuts, Deadline all) {
        List<Guess> guesses = new ArrayList<>();
        int left = cuts.size();
        for (Map.Entry<Cut, Cut.View> entry : cuts.entrySet()) {
            problem.deadline().check();
            Cut cut = entry.getKey();
            Cut.View view = relevant(cut, entry.getValue());
            Map<String, Expression> distinct = new LinkedHashMap<>();
            (cut.kind() == Cut.Kind.MEASURE ? measures(cut, view) : formulas(cut, view, all.share(left--)))
                    .forEach(it -> distinct.putIfAbsent(Formulas.text(it), it));
            distinct.values().forEach(it -> guesses.add(new Guess(cut, it)));
        }
        return guesses;
    }

    /** The variables that a reader could name, and that the program ever looks at. Those that the cut's own commands have come first. */
    Cut.View relevant(Cut cut, Cut.View view) {
        Subprogram function = view.function();
        Set<Symbol> near = new HashSet<>();
        Set<Symbol> read = new HashSet<>(Set.of(Symbol.RESULT));
        Statement.walk(
                problem.program().scope(function).body(),
                command -> command.expressions().stream()
                        .filter(it -> !(it instanceof Expression.Variable
                                && command.targets().contains(it)))
                        .forEach(it -> (cut.span().contains(command.span()) ? near : read).addAll(it.symbols())));
        Set<Symbol> changed =
                function == null ? Set.of() : Statement.writes(function.body()).keySet();
        Map<Symbol, Type> variables = new LinkedHashMap<>();
        view.variables().entrySet().stream()
                .filter(it -> {
                    Symbol name = it.getKey();
                    return name.is(Symbol.Kind.OLD)
                            ? cut.kind() != Cut.Kind.ENTRY && changed.contains(name.plain())
                            : (near.contains(name) || read.contains(name) || changed.contains(name))
                                    && name.isNamedInText();
                })
                .sorted(Comparator.comparing(it -> !near.contains(it.getKey())))
                .limit(MOST_QUANTITIES)
                .forEach(it -> variables.put(it.getKey(), it.getValue()));
        return new Cut.View(
                function,
                variables,
                view.changing().stream()
                        .filter(variables::containsKey)
                        .sorted(Comparator.comparing(Symbol::label))
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    private List<Expression> formulas(Cut cut, Cut.View view, Deadline limit) {
        Program program = problem.program();
        List<Map<Symbol, Object>> states = samples.at(cut);
        List<Observed> quantities = Observed.all(view, states);
        List<Expression> formulas = new ArrayList<>(Equalities.of(quantities, states.size()));
        formulas.addAll(new Inequalities(quantities, Formulas.constants(program)).all());
        List<Expression> kept = new ArrayList<>();
        for (Expression guess : Variations.of(program, cut, view).stream()
                .distinct()
                .limit(MOST_TRIED)
                .toList()) {
            if (kept.size() < MOST_VARIATIONS
                    && !limit.hasPassed()
                    && view.variables().keySet().containsAll(guess.symbols())
                    && (view.changing().isEmpty() || !Collections.disjoint(guess.symbols(), view.changing()))
                    && problem.calls().isFormula(guess)
                    && (cut.kind() == Cut.Kind.LOOP
                            || !problem.calls().mayCall(guess, Objects.requireNonNull(view.function())))
                    && !(guess instanceof Expression.Logic it
                            && it.operator() == Operator.OR
                            && (states.isEmpty()
                                    ? kept.size() > MOST_VARIATIONS / 2
                                    : !Collections.disjoint(it.operands(), kept)))
                    && holds(guess, states)) {
                kept.add(guess);
            }
        }
        kept.stream().map(Formulas::withoutClashes).forEach(formulas::add);
        return formulas;
    }

    /** The rules evaluate it, since one that fails must not end the run that gave the sample. */
    private boolean holds(Expression guess, List<Map<Symbol, Object>> states) {
        Program program = problem.program();
        Program check = program.with(
                guess.holdsCall() ? program.functions() : List.of(),
                List.of(new Statement.Assert(Role.ASSERT, guess, Span.NONE)));
        for (Map<Symbol, Object> state : states.subList(0, Math.min(states.size(), SAMPLES_TRIED))) {
            int[] steps = {0};
            try {
                if (BigStep.derive(Setting.of(check, state, 1 << 16), false, _ -> {
                                    if (steps[0]++ > STEPS_OF_A_GUESS) {
                                        throw new TooLong();
                                    }
                                })
                                .problem()
                        != null) {
                    return false;
                }
            } catch (TooLong | Stuck _) {
                // This sample says nothing.
            }
        }
        return true;
    }

    /** What may get smaller with each recursive call, or each turn of a loop. */
    private List<Expression> measures(Cut cut, Cut.View view) {
        List<Expression> sizes =
                Observed.all(view, List.of()).stream().map(Observed::expr).toList();
        List<Expression> measures = new ArrayList<>();
        problem.program()
                .bodies()
                .forEach(body -> Statement.walk(body, command -> {
                    if (command instanceof Statement.Loop loop && loop.span().equals(cut.span())) {
                        Statement.walk(List.of(loop), inner -> {
                            if (!(inner instanceof Statement.Simple)) {
                                inner.expressions().forEach(test -> addDistances(test, measures));
                            }
                        });
                    }
                }));
        measures.addAll(sizes);
        for (Expression x : sizes) {
            measures.add(new Expression.Call(
                    Builtin.ABS.id(),
                    problem.program().function(Builtin.ABS.id()) == null ? Builtin.ABS : null,
                    List.of(x),
                    Span.NONE));
            sizes.stream()
                    .filter(y -> !y.equals(x))
                    .forEach(y -> measures.addAll(
                            List.of(Formulas.of(x, Operator.SUBTRACT, y), Formulas.of(x, Operator.ADD, y))));
        }
        return measures;
    }

    /** For each comparison in a test, how far its sides are apart. */
    private static void addDistances(Expression test, List<Expression> into) {
        test.placeless().walk(part -> {
            if (part instanceof Expression.Binary it && it.operator().isComparison() && into.size() < MOST_VARIATIONS) {
                into.add(Formulas.of(it.right(), Operator.SUBTRACT, it.left()));
                into.add(Formulas.of(it.left(), Operator.SUBTRACT, it.right()));
            }
        });
    }
}
