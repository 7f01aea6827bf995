package org.implang.explore;

import java.util.BitSet;

/**
 * A space that has been searched, with what has been printed as a part of each state. It leaves out the states from which the program
 * cannot end, since those may print for ever. A state is the number of the other space's, and that of its output.
 */
final class OutputSpace implements StateSpace {
    private static final int BYTES_OF_LINE = 150;

    private record Printed(int before, String line) {}

    private final Search silent;
    private final BitSet canEnd;
    private final Numbering<Printed> outputs = new Numbering<>();

    OutputSpace(Search silent, BitSet canEnd) {
        this.silent = silent;
        this.canEnd = canEnd;
    }

    /** The state of the other space. */
    int[] inner(int[] state) {
        return silent.state(state[0]);
    }

    @Override
    public int[] start() {
        return new int[2];
    }

    @Override
    public void successors(int[] state, Sink sink) {
        silent.space().successors(inner(state), (next, branch, move) -> {
            int number = silent.numberOf(next);
            int output = state[1];
            for (String line : move.output().lines().toList()) {
                output = 1 + outputs.numberOf(new Printed(output, line));
            }
            return !canEnd.get(number) || sink.accept(new int[] {number, output}, branch, move);
        });
    }

    @Override
    public boolean isFinal(int[] state) {
        return silent.space().isFinal(inner(state));
    }

    @Override
    public long bytes() {
        return silent.bytes() + (long) BYTES_OF_LINE * outputs.size();
    }
}
