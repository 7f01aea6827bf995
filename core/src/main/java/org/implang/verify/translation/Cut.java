package org.implang.verify.translation;

import java.util.Map;
import java.util.Set;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** A place where something must be inferred: the head of a loop, or for a recursive function, what it is called with, what it gives, and why it ends. */
public record Cut(Kind kind, Span span) {
    public enum Kind {
        LOOP,
        ENTRY,
        EXIT,
        MEASURE,
        /** A loop of one program together with a loop of another. */
        PAIR
    }

    public static Cut entryOf(Subprogram function) {
        return new Cut(Kind.ENTRY, function.span());
    }

    public static Cut exitOf(Subprogram function) {
        return new Cut(Kind.EXIT, function.span());
    }

    public static Cut measureOf(Subprogram function) {
        return new Cut(Kind.MEASURE, function.span());
    }

    /**
     * What a formula there may speak of.
     *
     * @param variables those that are sure to be set, and of one type
     * @param changing those that the loop may change
     */
    public record View(@Nullable Subprogram function, Map<Symbol, Type> variables, Set<Symbol> changing) {}
}
