package org.implang.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves a data-flow problem by Bourdoncle's recursive strategy: each loop is made stable before the solver goes on behind it. */
public final class FixedPoint<V> {
    private final ControlFlowGraph graph;
    private final Domain<V> domain;
    private final WorkLimit budget;
    private final List<@Nullable V> values;

    private FixedPoint(ControlFlowGraph graph, Domain<V> domain, WorkLimit budget) {
        this.graph = graph;
        this.domain = domain;
        this.budget = budget;
        this.values = new ArrayList<>(Collections.nCopies(graph.size(), null));
    }

    /** The solution, given the value at point 0. Null if the budget ran out first. */
    public static <V> @Nullable FixedPoint<V> solve(
            ControlFlowGraph graph, Domain<V> domain, V start, WorkLimit budget) {
        FixedPoint<V> solution = new FixedPoint<>(graph, domain, budget);
        solution.values.set(0, start);
        solution.compute(1, graph.size() - 1, true);
        return budget.isSpent() ? null : solution;
    }

    /** Null if nothing gets there. */
    public @Nullable V at(int point) {
        return values.get(point);
    }

    /** {@code isFinal} says that no enclosing loop will come by again, so that precision is worth its cost. */
    private void compute(int first, int last, boolean isFinal) {
        int point = first;
        while (point <= last && !budget.isSpent()) {
            int end = graph.loopEnd(point);
            if (end < 0) {
                values.set(point, incoming(point, false));
            } else {
                stabilize(point, end, isFinal);
            }
            point = Math.max(point, end) + 1;
        }
    }

    private void stabilize(int head, int end, boolean isFinal) {
        V entry = incoming(head, false);
        V assumed = entry;
        int narrowings = isFinal ? domain.narrowings() : Math.min(1, domain.narrowings());
        V back = round(head, end, assumed, false);
        while (back != null && (assumed == null || !domain.leq(back, assumed)) && !budget.isSpent()) {
            assumed = assumed == null ? back : domain.widen(assumed, back);
            back = round(head, end, assumed, false);
        }
        for (int left = narrowings; left > 0 && entry != null; left--) {
            back = round(head, end, back == null ? entry : domain.narrow(entry, back), isFinal && left == 1);
        }
    }

    /** Goes through a loop once from a value at its head, and gives the value that comes back. */
    private @Nullable V round(int head, int end, @Nullable V value, boolean isFinal) {
        values.set(head, value);
        compute(head + 1, end, isFinal);
        return incoming(head, true);
    }

    /** The join over either the edges that close a loop at this point, or the others. */
    private @Nullable V incoming(int point, boolean backEdges) {
        V all = null;
        for (ControlFlowGraph.Edge edge : graph.into(point)) {
            budget.spend(1);
            V before = (edge.from() >= point) == backEdges && !budget.isSpent() ? values.get(edge.from()) : null;
            V after = before == null ? null : domain.transfer(edge.action(), before);
            all = all == null ? after : after == null ? all : domain.join(all, after);
        }
        return all;
    }
}
