package org.implang.semantics;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.syntax.Command;
import org.jspecify.annotations.Nullable;

/**
 * What is left to run: a command, and what follows it. Sequencing is associative, so a list serves for every way of
 * bracketing {@code c1; c2; c3}, and a step need only look at its head.
 */
public final class Remaining implements Iterable<Command> {
    private final Command first;
    private final @Nullable Remaining rest;

    private Remaining(Command first, @Nullable Remaining rest) {
        this.first = first;
        this.rest = rest;
    }

    /** {@code block; rest}. An empty block is {@code skip}. */
    static Remaining of(List<Command> block, @Nullable Remaining rest) {
        Remaining all = new Remaining(Command.orSkip(block).getLast(), rest);
        for (int i = block.size() - 2; i >= 0; i--) {
            all = new Remaining(block.get(i), all);
        }
        return all;
    }

    public Command first() {
        return first;
    }

    @Nullable
    Remaining rest() {
        return rest;
    }

    @Override
    public Iterator<Command> iterator() {
        return Stream.iterate(this, Objects::nonNull, list -> list.rest)
                .map(Remaining::first)
                .iterator();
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
