package org.implang.optimizer;

import org.implang.program.Subprogram;

/**
 * Says whether a function that calls itself may be inlined. Graal inlines a recursion two levels deep, into the function and into each
 * loop that calls it. That pays for {@code fib}, but makes a merge sort take longer to compile than to run.
 */
final class Recursion {
    /** The most weight, with the two inlined levels, that is worth compiling again for each caller. */
    private static final int HEAVIEST = 300;

    private Recursion() {}

    static boolean isWorthInlining(Subprogram function) {
        long sites = function.selfCalls();
        return sites == 0 || new Weights().of(function.body()) * (1 + sites + sites * sites) <= HEAVIEST;
    }
}
