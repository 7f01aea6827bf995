package org.implang.verify.translation;

import org.jspecify.annotations.Nullable;

/**
 * What an {@code assert} of the intermediate program stands for.
 *
 * @param check set if it is part of the check of a proposal, and no obligation of the program's own
 * @param descent set if it asks for a measure that is missing
 */
public record Claim(
        Obligation obligation,
        Moment moment,
        Snapshot at,
        @Nullable Basis basis,
        Start start,
        @Nullable Check check,
        @Nullable Descent descent) {
    /** A loop's clauses have a condition for its entry, and one for a turn. */
    public enum Moment {
        PLAIN,
        ENTRY,
        TURN
    }

    /** The site is the point at which all the proposals of a cut are checked. */
    public record Check(Proposal proposal, Snapshot site) {}

    /**
     * A step that some measure must make smaller: from the start of a turn to that of the next, or from a call to one inside it.
     *
     * @param from the cut at the earlier point, and {@code to} the one at this
     * @param mayStay whether it is enough that the measure does not grow
     */
    public record Descent(Cut from, Snapshot earlier, Cut to, boolean mayStay) {}
}
