package org.implang.semantics;

import java.util.List;
import org.implang.program.Statement;
import org.jspecify.annotations.Nullable;

/**
 * What is left to run: a command, and what follows it. Sequencing is associative, so a list serves for every way of
 * bracketing {@code c1; c2; c3}, and a step need only look at its head.
 */
public final class Remaining {
    private final Statement first;
    private final @Nullable Remaining rest;

    private Remaining(Statement first, @Nullable Remaining rest) {
        this.first = first;
        this.rest = rest;
    }

    /** {@code block; rest}. An empty block is {@code skip}. */
    static Remaining of(List<Statement> block, @Nullable Remaining rest) {
        Remaining all = new Remaining(Statement.orSkip(block).getLast(), rest);
        for (int i = block.size() - 2; i >= 0; i--) {
            all = new Remaining(block.get(i), all);
        }
        return all;
    }

    public Statement first() {
        return first;
    }

    @Nullable
    Remaining rest() {
        return rest;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // lists share their tails, and a shared tail need not be read
    public boolean equals(@Nullable Object other) {
        Remaining mine = this;
        Remaining theirs = other instanceof Remaining list ? list : null;
        while (mine != theirs
                && mine != null
                && theirs != null
                && mine.first.span().equals(theirs.first.span())
                && mine.first.equals(theirs.first)) {
            mine = mine.rest;
            theirs = theirs.rest;
        }
        return mine == theirs;
    }

    @Override
    public int hashCode() {
        return first.span().hashCode();
    }
}
