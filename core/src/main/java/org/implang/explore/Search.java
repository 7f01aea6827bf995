package org.implang.explore;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.implang.faults.Faults;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.jspecify.annotations.Nullable;

/** Finds the states of a space breadth first, so that the way by which each is found is a shortest one. */
final class Search implements StateSpace.Sink {
    private static final int TRANSITIONS_BETWEEN_CHECKS = 256;

    /** A way from the start: its last transition, and the way before that. */
    record Path(@Nullable Path before, int branch, @Nullable Move move) {}

    private final StateSpace space;
    private final Bounds bounds;
    private final int width;
    private final VectorSet states;
    private final IntList parents = new IntList();
    private final BitSet finals = new BitSet();
    private final boolean keepsGraph;

    /** It is kept for as long as it is needed to find a cycle. */
    private @Nullable Graph graph = new Graph();

    private boolean hasCycle;
    private int current;
    private int transitions;
    private @Nullable Fault stop;

    Search(StateSpace space, Bounds bounds, boolean keepsGraph) {
        this.space = space;
        this.bounds = bounds;
        this.keepsGraph = keepsGraph;
        int[] start = space.start();
        this.width = start.length;
        this.states = new VectorSet(width);
        add(start);
    }

    void run() {
        int[] state = new int[width];
        for (long nextLook = 1 << 10; current < states.size() && stop == null; current++) {
            if (graph != null) {
                graph.addNode();
            }
            space.successors(states.get(current, state), this);
            if (current == nextLook) {
                lookForCycle();
                nextLook *= 8;
            }
        }
        lookForCycle();
    }

    private void lookForCycle() {
        hasCycle = hasCycle || (graph != null && graph.hasCycle());
        graph = hasCycle && !keepsGraph ? null : graph;
    }

    @Override
    public boolean accept(int[] next, int branch, Move move) {
        if (states.size() >= bounds.maxStates() && numberOf(next) < 0) {
            stop = Faults.limit(
                    "stopped at the limit of " + Limits.grouped(bounds.maxStates())
                            + (bounds.maxStates() == 1 ? " state" : " states"),
                    "raise --max-states, or keep the variables within a small range");
            return false;
        }
        int number = add(next);
        if (graph != null) {
            graph.addEdge(number, !move.output().isEmpty());
        }
        if (++transitions % TRANSITIONS_BETWEEN_CHECKS == 0 || space.bytes() > bounds.maxBytes()) {
            long most = states.bytes() > VectorSet.MOST_BYTES ? VectorSet.MOST_BYTES : bounds.maxBytes();
            stop = bytes() > most
                    ? Faults.memoryLimit(bytes(), most)
                    : bounds.watch().apply(states.size());
        }
        return stop == null;
    }

    private int add(int[] state) {
        int number = states.add(state, width);
        if (number == parents.size()) {
            parents.add(current);
            if (space.isFinal(state)) {
                finals.set(number);
            }
        }
        return number;
    }

    /** A shortest way to each final state, in the order of their lengths. Only a state's parent is kept, so the transitions are asked for again. */
    Map<Integer, Path> waysToEnds() {
        BitSet wanted = (BitSet) finals.clone();
        IntList children = new IntList();
        for (int number = wanted.length() - 1; number > 0; number = wanted.previousSetBit(number - 1)) {
            wanted.set(parents.get(number));
            children.add(number);
        }
        Map<Integer, Path> ways = new LinkedHashMap<>(Map.of(0, new Path(null, 0, null)));
        while (children.size() > 0) {
            int parent = parents.get(children.get(children.size() - 1));
            Path before = ways.remove(parent);
            // The children of one parent are consecutive, and were numbered in the order in which they come again now.
            space.successors(state(parent), (next, branch, move) -> {
                if (numberOf(next) == children.get(children.size() - 1)) {
                    ways.put(children.removeLast(), new Path(before, branch, move));
                }
                return children.size() > 0 && parents.get(children.get(children.size() - 1)) == parent;
            });
        }
        ways.keySet().removeIf(it -> !finals.get(it));
        return ways;
    }

    StateSpace space() {
        return space;
    }

    int size() {
        return states.size();
    }

    int[] state(int number) {
        return states.get(number, new int[width]);
    }

    /** -1 if it has not been found. */
    int numberOf(int[] state) {
        return states.find(state, width);
    }

    long bytes() {
        return states.bytes() + parents.bytes() + space.bytes() + (graph == null ? 0 : graph.bytes());
    }

    boolean hasCycle() {
        return hasCycle;
    }

    /** The states from which the program can end, or null if on its way there it can print any number of times. It needs the whole graph. */
    @Nullable
    BitSet leadingToEnds() {
        return Objects.requireNonNull(graph).leadingTo(finals);
    }

    /** Why it has not found all the states, or null if it has. */
    @Nullable
    Fault stop() {
        return stop;
    }
}
