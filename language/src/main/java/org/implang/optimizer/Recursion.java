package org.implang.optimizer;

import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;

/**
 * Says whether a function that calls itself may be inlined. Graal inlines a recursion two levels deep, into the function and into each
 * loop that calls it. That pays for {@code fib}, but makes a merge sort take longer to compile than to run.
 */
final class Recursion {
    /** The most weight, with the two inlined levels, that is worth compiling again for each caller. */
    private static final int HEAVIEST = 300;

    /** The same, for a function that does little but call: it has no loop, and looks into no array. */
    private static final int HEAVIEST_OF_INTEGERS = 900;

    private Recursion() {}

    static boolean isWorthInlining(Subprogram function) {
        long sites = function.selfCalls();
        long weight = new Weights().of(function.body()) * (1 + sites + sites * sites);
        return weight <= (isPlainArithmetic(function) ? HEAVIEST_OF_INTEGERS : HEAVIEST);
    }

    private static boolean isPlainArithmetic(Subprogram function) {
        boolean[] found = {Statement.holds(function.body(), Statement.Loop.class::isInstance)};
        Statement.walkExpressions(function.body(), it -> found[0] |= it instanceof Expression.Element);
        return !found[0];
    }
}
