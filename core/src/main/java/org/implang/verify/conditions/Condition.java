package org.implang.verify.conditions;

import org.implang.verify.smt.Term;

/** A verification condition: what is known at a point implies a goal. An obligation holds if all its conditions do. */
public record Condition(Obligation obligation, Moment moment, Point point, Term goal, Start start) {
    /** A loop's clauses have a condition for its entry, and one for a turn. */
    public enum Moment {
        PLAIN,
        ENTRY,
        TURN,
        /** A {@code decreases} also needs each loop and call inside to end. The point's basis says which this is. */
        INNER
    }

    /** The formula that a counterexample satisfies. */
    public Term broken() {
        return point.path().formula().and(goal.not());
    }
}
