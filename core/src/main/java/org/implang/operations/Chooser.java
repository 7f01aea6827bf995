package org.implang.operations;

import java.util.function.IntPredicate;

/** Decides what a program leaves open: which arm runs, which branch takes the next step, and what {@code havoc} gives. */
public interface Chooser {
    /**
     * The index of one of the arms or branches that are enabled, of which there are at least two.
     *
     * @param waits says of a branch whether it stands at an {@code await} that is false. To choose one is allowed, but changes nothing
     */
    int arm(boolean[] enabled, IntPredicate waits);

    /** An integer from {@code from} up to, but not including, {@code to}. There is at least one. */
    Object integer(Object from, Object to);

    /** Any integer that the arithmetic has. */
    Object integer(Arithmetic arithmetic);
}
