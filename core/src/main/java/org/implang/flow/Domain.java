package org.implang.flow;

import org.jspecify.annotations.Nullable;

/**
 * The abstract values of an analysis, and what the program does to them. Each value stands for a set of states, and is never changed once
 * it has been handed out. Null is the empty set, which the solver deals with itself.
 */
public interface Domain<V> {
    /** The value after an edge, or null if no state gets through. */
    @Nullable
    V transfer(ControlFlowGraph.Action action, V before);

    /** The order of the lattice: whether the second stands for all the states that the first does. */
    boolean leq(V first, V second);

    /** The least upper bound. */
    V join(V first, V second);

    /** An upper bound that, taken again and again, stops growing. In a lattice of finite height the join will do. */
    default V widen(V earlier, V later) {
        return join(earlier, later);
    }

    /** How many rounds of a loop only join, before the first that widens. */
    default int joinsBeforeWidening() {
        return 0;
    }

    /** A loop inside more loops than this goes on from its last value each time, which is less precise but takes one round. */
    default int deepestAfresh() {
        return Integer.MAX_VALUE;
    }

    /** The value at a point that no edge leads to. */
    default @Nullable V unreached() {
        return null;
    }

    /** How many times {@link #narrow} is worth applying to a loop. A domain that widens by joining is exact without it. */
    default int narrowings() {
        return 0;
    }

    /** A better value for a loop's head, from the value on entry and a safe one for the end of a turn. */
    default V narrow(V entry, V afterTurn) {
        return join(entry, afterTurn);
    }
}
