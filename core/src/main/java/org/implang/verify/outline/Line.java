package org.implang.verify.outline;

/** A line of a proof outline. */
public sealed interface Line {
    int depth();

    record Code(int depth, String text) implements Line {}

    /**
     * An assertion.
     *
     * @param isConsequence whether it follows from the one before, by the rule of consequence
     * @param isNote whether the program's own dialect can state it, so that it can be checked
     */
    record Claim(int depth, String formula, boolean isConsequence, boolean isNote) implements Line {}
}
