package org.implang.verify.infer;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.verify.conditions.Condition;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Solver;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Theory;

/** Decides whether a formula can be satisfied, by the cheapest means that will do. */
public record Prover(Solver solver, Deadline deadline) {
    private static final long LINEAR_MILLIS = 2_000;

    /** How long the solver gets for a formula with products or quantifiers. */
    public enum Effort {
        LINEAR(0),
        QUICK(200),
        THOROUGH(4_000);

        private final long millis;

        Effort(long millis) {
            this.millis = millis;
        }
    }

    /** After {@code SAT}, the solver holds a model of the whole formula. */
    public Solver.Answer check(Term formula, Effort effort) {
        return check(formula, List.of(), effort);
    }

    Solver.Answer check(Term formula, List<Term> assumed, Effort effort) {
        if (formula.is(Op.FALSE) && assumed.isEmpty()) {
            return Solver.Answer.UNSAT;
        }
        Solver.Answer answer = solver.check(
                Theory.LINEAR.view(formula), assumed, deadline.orIn(Math.max(LINEAR_MILLIS, effort.millis)));
        return answer == Solver.Answer.UNSAT || Theory.isLinear(formula) ? answer : inFull(formula, assumed, effort);
    }

    Solver.Answer inFull(Term formula, List<Term> assumed, Effort effort) {
        if (effort == Effort.LINEAR) {
            return Solver.Answer.UNKNOWN;
        }
        Term whole = Theory.FULL.view(formula);
        Deadline limit = deadline.share(2).orIn(effort.millis);
        Solver.Answer answer = solver.check(whole, assumed, effort == Effort.THOROUGH ? limit.share(3) : limit);
        return answer == Solver.Answer.UNKNOWN && effort == Effort.THOROUGH && assumed.isEmpty()
                ? solver.checkAfresh(whole, limit)
                : answer;
    }

    /** The conditions that do not follow from these guesses. */
    public List<Condition> unproved(List<Condition> goals, Map<Term, Term> relyingOn, Effort effort) {
        List<Term> broken =
                goals.stream().map(it -> it.broken().replacing(relyingOn)).toList();
        if (goals.isEmpty()
                || check(broken.getFirst().terms().any(broken), goals.size() == 1 ? effort : Effort.LINEAR)
                        == Solver.Answer.UNSAT) {
            return List.of();
        } else if (goals.size() == 1) {
            return goals;
        }
        int half = goals.size() / 2;
        return Stream.concat(
                        unproved(goals.subList(0, half), relyingOn, effort).stream(),
                        unproved(goals.subList(half, goals.size()), relyingOn, effort).stream())
                .toList();
    }
}
