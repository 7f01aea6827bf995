package org.implang.verify.conditions;

import java.util.Locale;
import org.implang.program.Statement;
import org.implang.syntax.Span;

/**
 * Something that must hold at a place in the text.
 *
 * @param claim what it says, as the subject of a sentence
 */
public record Obligation(Kind kind, Span span, String claim) {
    public enum Kind {
        ASSERT,
        REQUIRES,
        ENSURES,
        INVARIANT,
        DECREASES,
        NOTE,
        INDEX,
        DIVISION,
        SIZE,
        EXPONENT,
        /** This kind and the next two arise only where the text alone does not settle them. */
        TYPE,
        VARIABLE,
        /** Something that is not modelled. It holds if no run gets there. */
        UNSUPPORTED,
        /** A clause that calls its own function, and so would be used to prove itself. */
        CIRCULAR;

        public boolean isUnsupported() {
            return this == UNSUPPORTED || this == CIRCULAR;
        }

        public String id() {
            return (isUnsupported() ? UNSUPPORTED : this).name().toLowerCase(Locale.ROOT);
        }

        boolean isDoubt() {
            return this == TYPE || this == VARIABLE || isUnsupported();
        }
    }

    static Obligation of(Statement.Assert assertion) {
        Kind kind =
                switch (assertion.role()) {
                    case ASSERT, ASSUME -> Kind.ASSERT;
                    case REQUIRES -> Kind.REQUIRES;
                    case ENSURES -> Kind.ENSURES;
                    case INVARIANT -> Kind.INVARIANT;
                    case NOTE -> Kind.NOTE;
                };
        return new Obligation(kind, assertion.span(), assertion.role().phrase());
    }
}
