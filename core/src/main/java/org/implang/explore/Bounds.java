package org.implang.explore;

import java.util.function.IntFunction;
import org.implang.syntax.Fault;
import org.jspecify.annotations.Nullable;

/**
 * How far a search may go.
 *
 * @param watch is told the number of states from time to time, and gives a reason to stop, or null
 */
public record Bounds(long maxStates, long maxBytes, IntFunction<@Nullable Fault> watch) {
    public static final long USUAL_STATES = 10_000_000;
}
