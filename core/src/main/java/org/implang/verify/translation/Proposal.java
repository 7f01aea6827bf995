package org.implang.verify.translation;

import java.util.List;
import org.implang.program.Expression;
import org.implang.program.Symbol;

/** What inference suggests for a cut. Whoever makes one is not trusted: nothing relies on it unless its own conditions are proved too. */
public sealed interface Proposal {
    Cut cut();

    /** An invariant, or a function's {@code requires} or {@code ensures}. */
    record Fact(Cut cut, Expression formula) implements Proposal {}

    /** A {@code decreases}. */
    record Measure(Cut cut, List<Expression> parts) implements Proposal {}

    /** An unknown predicate of some numbers and booleans, for a solver of Horn clauses to define. */
    record Relation(Cut cut, List<Expression> arguments) implements Proposal {}

    /** Two variables hold the very same value, or both have none. Only a comparison of two programs needs this. */
    record Same(Cut cut, Symbol one, Symbol other) implements Proposal {}
}
