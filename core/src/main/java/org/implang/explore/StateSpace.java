package org.implang.explore;

/** A graph whose states are vectors of natural numbers, all of one length. */
interface StateSpace {
    interface Sink {
        /**
         * Takes a transition, and says whether it wants more. The array is used again afterwards.
         *
         * @param branch the number of the branch that was chosen to move, or 0 if there was no such choice
         */
        boolean accept(int[] next, int branch, Move move);
    }

    int[] start();

    /** It gives the same transitions, in the same order, each time that it is asked. */
    void successors(int[] state, Sink sink);

    /** Whether it is an end of the program. A state may also have no successor because its run has been ruled out. */
    boolean isFinal(int[] state);

    /** Roughly what it has taken to give the states so far a meaning. */
    long bytes();
}
