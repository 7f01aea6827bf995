package org.implang.optimizer;

import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.runtime.ImpFunction;

/**
 * Says where a function that calls itself may be inlined. Graal inlines a recursion two levels deep, into the function and into each
 * loop that calls it. That pays for {@code fib}, but makes a merge sort take longer to compile than to run.
 */
final class Recursion {
    /** The most weight, with the two inlined levels, that is worth compiling again for each caller. */
    private static final int FOR_EACH_CALLER = 300;

    /** The most that is worth compiling once. */
    private static final int ONCE = 900;

    private Recursion() {}

    static ImpFunction.Inlining inlining(Subprogram function) {
        long[] sites = {0};
        Statement.walkExpressions(
                function.body(),
                it -> sites[0] +=
                        it instanceof Expression.Call call && call.name().equals(function.name()) ? 1 : 0);
        long weight = new Weights().of(function.body()) * (1 + sites[0] + sites[0] * sites[0]);
        return sites[0] == 0 || weight <= FOR_EACH_CALLER
                ? ImpFunction.Inlining.ANYWHERE
                : weight <= ONCE ? ImpFunction.Inlining.INTO_ITSELF : ImpFunction.Inlining.NEVER;
    }
}
