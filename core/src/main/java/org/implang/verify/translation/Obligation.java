package org.implang.verify.translation;

import java.util.Locale;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * Something that must hold at a place in the text.
 *
 * @param claim what it says, as the subject of a sentence
 */
public record Obligation(Kind kind, Span span, String claim) {
    /** The claim of what is not supported, if that is a {@code par}. */
    public static final String PAR = "`par`";

    public enum Kind {
        ASSERT,
        REQUIRES,
        ENSURES,
        INVARIANT,
        DECREASES,
        NOTE,
        TERMINATION,
        INDEX,
        DIVISION,
        SIZE,
        EXPONENT,
        ABORT,
        AWAIT,
        /** This kind and the next two arise only where the text alone does not settle them. */
        TYPE,
        VARIABLE,
        /** Something that is not modelled. It holds if no run gets there. */
        UNSUPPORTED,
        /** A clause that calls its own function, and so would be used to prove itself. */
        CIRCULAR,
        /** That a proposal holds. It is no obligation of the program, and is never reported as one. */
        PROPOSAL;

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

    static Obligation of(Statement.Descend clause) {
        return new Obligation(Kind.DECREASES, clause.span(), "the `decreases` clause");
    }

    /** That a loop ends, or with a function, its recursion. */
    public static Obligation ends(Cut cut, @Nullable Subprogram function) {
        return new Obligation(
                Kind.TERMINATION,
                cut.span(),
                function == null ? "that the loop ends" : "that the recursion of `" + function.name() + "` ends");
    }

    static Obligation givesValue(Expression.Call call) {
        return new Obligation(Kind.VARIABLE, call.span(), "that `" + call.name() + "` gives a value");
    }

    static Obligation proposed(Cut cut) {
        return new Obligation(Kind.PROPOSAL, cut.span(), "what has been inferred");
    }
}
