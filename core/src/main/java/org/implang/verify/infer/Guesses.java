package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.semantics.Valuation;
import org.implang.syntax.Operator;
import org.implang.verify.runs.Samples;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Proposal;

/** All the guesses for a program, less those that some sample contradicts. */
public final class Guesses {
    private static final int MOST_TRIED = 3_000;
    private static final int MOST_VARIATIONS = 70;
    private static final int SAMPLES_TRIED = 120;

    private final Problem problem;
    private final Samples samples;
    private final List<Expression> cellGoals;

    public Guesses(Problem problem, Samples samples) {
        this.problem = problem;
        this.samples = samples;
        this.cellGoals = CellGoals.of(problem);
    }

    public List<Proposal.Fact> at(Map<Cut, Cut.View> cuts) {
        List<Proposal.Fact> guesses = new ArrayList<>();
        cuts.forEach((cut, view) -> {
            if (cut.kind() != Cut.Kind.MEASURE) {
                Map<String, Expression> distinct = new LinkedHashMap<>();
                views(cut, ProgramText.relevant(problem.program(), cut, view))
                        .flatMap(it -> formulas(cut, it).stream())
                        .forEach(it -> distinct.putIfAbsent(Formulas.text(it), it));
                distinct.values().forEach(it -> guesses.add(new Proposal.Fact(cut, it)));
            }
        });
        return guesses;
    }

    /** Without the choices of cases and the remainders of variables, which make every question about the others slow. */
    public static List<Proposal.Fact> likeliest(List<Proposal.Fact> guesses) {
        return guesses.stream().filter(it -> !isCostly(it.formula())).toList();
    }

    /** Where a loop forgets every variable, it takes the usual guesses, about those that it really changes, and guesses about the rest. */
    private Stream<Cut.View> views(Cut cut, Cut.View view) {
        Statement.Loop loop = ProgramText.loopAt(problem.program(), cut);
        if (loop == null || !problem.forgetsAtLoops()) {
            return Stream.of(view);
        }
        Set<Symbol> written = new LinkedHashSet<>(view.changing());
        written.retainAll(Statement.writes(List.of(loop)).keySet());
        return Stream.of(new Cut.View(view.function(), view.variables(), written), view);
    }

    private static boolean isCostly(Expression formula) {
        return Formulas.operator(formula) == Operator.OR
                || (formula instanceof Expression.Binary it
                        && it.operator() == Operator.REMAINDER
                        && !(it.right() instanceof Expression.Numeral))
                || (!(formula instanceof Expression.Quantifier)
                        && formula.parts().stream().anyMatch(Guesses::isCostly));
    }

    private List<Expression> formulas(Cut cut, Cut.View view) {
        Program program = problem.program();
        List<Map<Symbol, Object>> states = samples.at(cut);
        List<Valuation> memories = states.stream()
                .limit(SAMPLES_TRIED)
                .map(it -> new Valuation(program, it))
                .toList();
        List<Observed> quantities = Observed.all(view, states);
        List<Expression> formulas = new ArrayList<>(Equalities.of(quantities, states.size()));
        formulas.addAll(new Inequalities(quantities, Formulas.constants(program)).all());
        formulas.addAll(new Segments(program, cut, view, memories).all());
        formulas.addAll(plausible(new Powers(program, view).all(), cut, view, memories));
        formulas.addAll(plausible(Variations.of(problem, cut, view, cellGoals), cut, view, memories));
        if (states.isEmpty()) {
            formulas.addAll(AbstractBounds.at(program, cut, view));
        }
        return formulas;
    }

    private List<Expression> plausible(List<Expression> guesses, Cut cut, Cut.View view, List<Valuation> memories) {
        List<Expression> kept = new ArrayList<>();
        for (Expression guess : guesses.stream().distinct().limit(MOST_TRIED).toList()) {
            problem.deadline().check();
            if (kept.size() < MOST_VARIATIONS
                    && view.variables().keySet().containsAll(guess.symbols())
                    && (view.changing().isEmpty() || !Collections.disjoint(guess.symbols(), view.changing()))
                    && !isNeedlessChoice(guess, kept, view.changing(), memories)
                    && (!guess.holdsCall() || mayStandAt(cut, view, guess))
                    && memories.stream().noneMatch(it -> it.contradicts(guess))) {
                kept.add(guess);
            }
        }
        return kept.stream().map(Formulas::withoutClashes).toList();
    }

    private boolean mayStandAt(Cut cut, Cut.View view, Expression guess) {
        return problem.calls().isFormula(guess)
                && (cut.kind() == Cut.Kind.LOOP
                        || !problem.calls().mayCall(guess, Objects.requireNonNull(view.function())));
    }

    /** A choice says nothing new if one of its cases always holds. With no samples nothing rules one out, so only a few are tried. */
    private static boolean isNeedlessChoice(
            Expression guess, List<Expression> kept, Set<Symbol> changing, List<Valuation> memories) {
        return guess instanceof Expression.Logic it
                && it.operator() == Operator.OR
                && (memories.isEmpty()
                        ? kept.size() > MOST_VARIATIONS / 2
                        : it.operands().stream()
                                .anyMatch(one -> kept.contains(one)
                                        || (Collections.disjoint(one.symbols(), changing)
                                                && memories.stream().noneMatch(sample -> sample.contradicts(one)))));
    }
}
