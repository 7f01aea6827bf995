package org.implang.verify.translation;

import org.implang.verify.conditions.PathCondition;
import org.implang.verify.smt.Term;

/** A verification condition: what is known at a point implies a goal. An obligation holds if all its conditions do. */
public record Condition(Claim claim, PathCondition path, Term goal) {
    public Obligation obligation() {
        return claim.obligation();
    }

    /** The formula that a counterexample satisfies. */
    public Term broken() {
        return path.formula().and(goal.not());
    }

    /** The same without what is known at an earlier point, whose {@linkplain Conditions#pathTo path} is given. */
    public Term brokenSince(Term earlier) {
        return path.formulaSince(earlier).and(goal.not());
    }
}
