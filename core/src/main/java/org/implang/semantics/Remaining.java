package org.implang.semantics;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.program.Derived;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * What is left to run: a command, and what follows it. Sequencing is associative, so a list serves for every way of bracketing {@code c1; c2;
 * c3}, and a step need only look at its head.
 */
public final class Remaining {
    private final Statement first;
    private final @Nullable Remaining rest;

    /** The {@code atomic} that the first command is a part of, once that has begun. */
    private final @Nullable Span atomic;

    private final List<Symbol> locals;
    private final int hash;

    private Remaining(Statement first, @Nullable Remaining rest, @Nullable Span atomic) {
        this.first = first;
        this.rest = rest;
        // The step of a `for` comes in front of a `continue`, but is no part of an `atomic` around that.
        this.atomic =
                atomic != null && (first.span().equals(Span.NONE) || atomic.contains(first.span())) ? atomic : null;
        List<Symbol> outer = rest == null ? List.of() : rest.locals;
        this.locals = first instanceof Derived.Unset it
                ? Stream.concat(Stream.of(it.variable().symbol()), outer.stream())
                        .toList()
                : outer;
        Object values =
                first instanceof Derived.Count it ? it.bound() : first instanceof Derived.Unset it ? it.outer() : null;
        this.hash = 31 * (31 * Objects.hashCode(rest) + first.span().start()) + Objects.hashCode(values);
    }

    /** An empty block is {@code skip}. */
    static Remaining of(List<Statement> block) {
        return of(block, null, null);
    }

    private static Remaining of(List<Statement> block, @Nullable Remaining rest, @Nullable Span atomic) {
        Remaining all = new Remaining(Statement.orSkip(block).getLast(), rest, atomic);
        for (int i = block.size() - 2; i >= 0; i--) {
            all = new Remaining(block.get(i), all, atomic);
        }
        return all;
    }

    /** The same with a block in the place of the first command. */
    Remaining startingWith(List<Statement> block) {
        return of(block, rest, atomic == null && first instanceof Derived.Atomic ? first.span() : atomic);
    }

    /** The same with {@code skip} in the place of the first command. */
    Remaining skipped() {
        return of(List.of(), rest, rest == null ? null : rest.atomic);
    }

    public Statement first() {
        return first;
    }

    public @Nullable Remaining rest() {
        return rest;
    }

    public boolean isInAtomic() {
        return atomic != null;
    }

    /** The local variables whose ends it holds. */
    public List<Symbol> locals() {
        return locals;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // lists share their tails, and a shared tail need not be read
    public boolean equals(@Nullable Object other) {
        Remaining mine = this;
        Remaining theirs = other instanceof Remaining list ? list : null;
        while (mine != theirs
                && mine != null
                && theirs != null
                && mine.hash == theirs.hash
                && mine.isInAtomic() == theirs.isInAtomic()
                && mine.first.equals(theirs.first)) {
            mine = mine.rest;
            theirs = theirs.rest;
        }
        return mine == theirs;
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
