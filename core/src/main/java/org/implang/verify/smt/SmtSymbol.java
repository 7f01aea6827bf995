package org.implang.verify.smt;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The name of a variable or a function. The solver is told only its number, so no text of a program ever reaches it.
 *
 * @param label what a person is shown
 * @param law for a function, what holds of it at any arguments
 */
public record SmtSymbol(
        int number,
        String label,
        List<Sort> parameters,
        Sort sort,
        Kind kind,
        @Nullable Function<List<Term>, Term> law) {
    public enum Kind {
        PLAIN,
        /** Horn clauses are solved for it. */
        RELATION,
        /** Its law is the definition of a function of the program, which mentions further calls. */
        DEFINITION
    }

    public boolean isRelation() {
        return kind == Kind.RELATION;
    }

    /** Bound variables have negative numbers. */
    public String smt() {
        return number < 0 ? "k" + -number : "v" + number;
    }
}
