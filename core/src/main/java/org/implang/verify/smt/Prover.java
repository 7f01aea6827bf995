package org.implang.verify.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Decides whether a formula can be satisfied, by the cheapest means that will do. */
public record Prover(Solver solver) {
    private static final long LINEAR_BUDGET = 3_000_000;
    private static final long ALGEBRAIC_BUDGET = 300_000;

    /** How much the solver may spend on a formula with products or quantifiers, in its own units. A million take about a second. */
    public enum Effort {
        /** It sees only the linear view. */
        LINEAR(0),
        QUICK(60_000),
        THOROUGH(600_000),
        /** It also tries the method that only the clock can stop. */
        UTMOST(600_000);

        private final long budget;

        Effort(long budget) {
            this.budget = budget;
        }
    }

    /** After {@code SAT}, the solver holds a model of the formula. A quantifier is sure to hold in it only at the indices that the formula has. */
    public Solver.Answer check(Term formula, Effort effort) {
        Solver.Answer answer = linearly(Theory.LINEAR.view(formula), List.of());
        return answer == Solver.Answer.UNSAT || Theory.isLinear(formula) ? answer : beyondLinear(formula, effort);
    }

    public boolean refutes(Term formula, Effort effort) {
        return check(formula, effort) == Solver.Answer.UNSAT;
    }

    /** For a formula that is expected to have a model. The solver then holds one of the whole formula, quantifiers included. */
    public boolean findsModel(Term formula) {
        if (formula.is(Op.FALSE)) {
            return false;
        }
        Term view = Theory.FULL.view(formula);
        Solver.Answer answer = solver.check(view, Effort.THOROUGH.budget);
        return (answer == Solver.Answer.UNKNOWN
                        ? solver.checkAfresh(view, Solver.Method.USUAL, Effort.THOROUGH.budget)
                        : answer)
                == Solver.Answer.SAT;
    }

    /** For a {@linkplain Theory#LINEAR linear view}, with some booleans taken to be true. */
    public Solver.Answer linearly(Term view, List<Term> assumed) {
        return view.is(Op.FALSE) && assumed.isEmpty()
                ? Solver.Answer.UNSAT
                : solver.check(view, assumed, LINEAR_BUDGET);
    }

    /** Of some booleans that make a formula unsatisfiable when they are true, enough to do so. */
    public List<Term> core(Term formula, List<Term> assumed, Effort effort) {
        if (linearly(Theory.LINEAR.view(formula), assumed) == Solver.Answer.UNSAT
                || (effort != Effort.LINEAR
                        && solver.check(Theory.ALGEBRAIC.view(formula), assumed, ALGEBRAIC_BUDGET)
                                == Solver.Answer.UNSAT)) {
            return solver.core(assumed);
        }
        // The methods for products give no core, so ever smaller groups are left out in turn.
        List<Term> kept = assumed;
        for (int size = Math.ceilDiv(assumed.size(), 4); size > 0 && effort != Effort.LINEAR; size /= 2) {
            for (int end = kept.size(); end > 0; end -= size) {
                List<Term> fewer = new ArrayList<>(kept);
                fewer.subList(Math.max(0, end - size), end).clear();
                Map<Term, Term> fixed = new HashMap<>();
                assumed.forEach(it -> fixed.put(it, it.terms().truth(fewer.contains(it))));
                kept = refutes(formula.replacing(fixed), Effort.QUICK) ? fewer : kept;
            }
        }
        return kept;
    }

    /** For a formula whose linear view has a model. */
    public Solver.Answer beyondLinear(Term formula, Effort effort) {
        Solver.Answer answer = Solver.Answer.UNKNOWN;
        if (effort == Effort.LINEAR) {
            return answer;
        }
        if (Theory.hasProducts(formula)
                && solver.check(Theory.ALGEBRAIC.view(formula), ALGEBRAIC_BUDGET) == Solver.Answer.UNSAT) {
            return Solver.Answer.UNSAT;
        }
        Term ground = Theory.NONLINEAR.view(formula);
        // Where one method is slow the other is often quick, so each has a short try before either has a long one.
        for (long budget :
                LongStream.of(Effort.QUICK.budget, effort.budget).distinct().toArray()) {
            answer = answer == Solver.Answer.UNKNOWN ? solver.check(ground, budget) : answer;
            if (answer == Solver.Answer.UNKNOWN && solver.knows(Solver.Method.OLDER)) {
                answer = solver.checkAfresh(ground, Solver.Method.OLDER, budget);
            }
        }
        if (answer == Solver.Answer.UNKNOWN && solver.knows(Solver.Method.COMPLETE) && effort == Effort.UTMOST) {
            answer = solver.checkAfresh(ground, Solver.Method.COMPLETE, Effort.QUICK.budget);
        }
        if (answer == Solver.Answer.UNSAT || effort == Effort.QUICK || !Theory.hasQuantifiers(formula)) {
            return answer;
        }
        return solver.check(Theory.FULL.view(formula), effort.budget);
    }
}
