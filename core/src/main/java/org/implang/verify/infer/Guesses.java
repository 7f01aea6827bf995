package org.implang.verify.infer;

import java.io.InputStream;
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
import org.implang.analysis.Analysis;
import org.implang.semantics.BigStep;
import org.implang.semantics.Setting;
import org.implang.semantics.Stuck;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Contract;
import org.implang.syntax.Definition;
import org.implang.syntax.Derived;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Names;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.implang.syntax.Type;
import org.implang.values.Input;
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
            Map<String, Expr> distinct = new LinkedHashMap<>();
            (cut.kind() == Cut.Kind.MEASURE ? measures(cut, view) : formulas(cut, view, all.share(left--)))
                    .forEach(it -> distinct.putIfAbsent(Formulas.text(it), it));
            distinct.values().forEach(it -> guesses.add(new Guess(cut, it)));
        }
        return guesses;
    }

    /** The variables that a reader could name, and that the program ever looks at. Those that the cut's own commands have come first. */
    Cut.View relevant(Cut cut, Cut.View view) {
        Definition function = view.function();
        Set<String> near = new HashSet<>();
        Set<String> read = new HashSet<>(Set.of(Contract.RESULT));
        Command.walk(
                function == null ? problem.analysis().program().commands() : function.body(),
                command -> command.expressions().stream()
                        .filter(it -> !(command instanceof Command.Simple simple
                                && it instanceof Expr.Variable
                                && !(simple instanceof Command.Change)
                                && simple.targets().contains(it)))
                        .forEach(it -> (cut.span().contains(command.span()) ? near : read).addAll(it.names())));
        Set<String> changed = function == null ? Set.of() : Command.namesSetBy(function.written());
        Map<String, Type> variables = new LinkedHashMap<>();
        view.variables().entrySet().stream()
                .filter(it -> {
                    String name = it.getKey();
                    return Contract.isOld(name)
                            ? cut.kind() != Cut.Kind.ENTRY && changed.contains(Contract.parameter(name))
                            : (near.contains(name) || read.contains(name) || changed.contains(name))
                                    && (!Names.isTemporary(name)
                                            || name.equals(Contract.RESULT)
                                            || Derived.Let.isLocal(name));
                })
                .sorted(Comparator.comparing(it -> !near.contains(it.getKey())))
                .limit(MOST_QUANTITIES)
                .forEach(it -> variables.put(it.getKey(), it.getValue()));
        return new Cut.View(
                function,
                variables,
                view.changing().stream()
                        .filter(variables::containsKey)
                        .sorted()
                        .collect(Collectors.toCollection(LinkedHashSet::new)));
    }

    private List<Expr> formulas(Cut cut, Cut.View view, Deadline limit) {
        SyntaxTree program = problem.analysis().program();
        List<Map<String, Object>> states = samples.at(cut);
        List<Observed> quantities = Observed.all(view, states);
        List<Expr> formulas = new ArrayList<>(Equalities.of(quantities, states.size()));
        formulas.addAll(new Inequalities(quantities, Formulas.constants(program)).all());
        List<Expr> kept = new ArrayList<>();
        for (Expr guess : Variations.of(program, cut, view).stream()
                .distinct()
                .limit(MOST_TRIED)
                .toList()) {
            if (kept.size() < MOST_VARIATIONS
                    && !limit.hasPassed()
                    && view.variables().keySet().containsAll(guess.names())
                    && (view.changing().isEmpty() || !Collections.disjoint(guess.names(), view.changing()))
                    && problem.calls().isFormula(guess)
                    && (cut.kind() == Cut.Kind.LOOP
                            || !problem.calls().mayCall(guess, Objects.requireNonNull(view.function())))
                    && !(guess instanceof Expr.Operation it
                            && it.level() == Level.OR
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
    private boolean holds(Expr guess, List<Map<String, Object>> states) {
        SyntaxTree program = problem.analysis().program();
        Analysis check = Analysis.of(
                problem.analysis().text(),
                SyntaxTree.of(
                                guess.holdsCall() ? program.functions() : List.of(),
                                List.of(new Command.Assert(guess, Span.NONE)),
                                Dialect.IMP)
                        .under(program.options(), List.of()));
        for (Map<String, Object> state : states.subList(0, Math.min(states.size(), SAMPLES_TRIED))) {
            int[] steps = {0};
            try {
                if (BigStep.derive(
                                        new Setting(check, state, Input.of(InputStream.nullInputStream()), 1 << 16),
                                        false,
                                        _ -> {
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
    private List<Expr> measures(Cut cut, Cut.View view) {
        List<Expr> sizes =
                Observed.all(view, List.of()).stream().map(Observed::expr).toList();
        List<Expr> measures = new ArrayList<>();
        problem.analysis()
                .program()
                .bodies()
                .forEach(body -> Command.walk(body, command -> {
                    if (command instanceof Command.Loop loop && loop.span().equals(cut.span())) {
                        Command.walk(List.of(loop), inner -> {
                            if (!(inner instanceof Command.Simple)) {
                                inner.expressions().forEach(test -> addDistances(test, measures));
                            }
                        });
                    }
                }));
        measures.addAll(sizes);
        for (Expr x : sizes) {
            measures.add(new Expr.Call(Builtin.ABS.id(), List.of(x), Span.NONE));
            sizes.stream()
                    .filter(y -> !y.equals(x))
                    .forEach(y -> measures.addAll(
                            List.of(Formulas.of(x, Operator.SUBTRACT, y), Formulas.of(x, Operator.ADD, y))));
        }
        return measures;
    }

    /** For each comparison in a test, how far its sides are apart. */
    private static void addDistances(Expr test, List<Expr> into) {
        Formulas.placeless(test).walk(part -> {
            if (part instanceof Expr.Operation it && it.level() == Level.COMPARISON && into.size() < MOST_VARIATIONS) {
                into.add(Formulas.of(
                        it.operands().getLast(),
                        Operator.SUBTRACT,
                        it.operands().getFirst()));
                into.add(Formulas.of(
                        it.operands().getFirst(),
                        Operator.SUBTRACT,
                        it.operands().getLast()));
            }
        });
    }
}
