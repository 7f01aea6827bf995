package org.implang.flow;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves a data-flow problem by Bourdoncle's recursive strategy: each loop is made stable before the solver goes on behind it. */
public final class FixedPoint<V> {
    /** How the value at a loop's head is made for a further round. */
    public enum Phase {
        JOIN,
        WIDEN,
        NARROW
    }

    /** Is told of the solver's work. */
    public interface Observer<V> {
        default void set(int point, @Nullable V value) {}

        default void again(int head, Phase phase) {}
    }

    private final ControlFlowGraph graph;
    private final Domain<V> domain;
    private final WorkLimit budget;
    private final Observer<V> observer;
    private final List<@Nullable V> values;
    private int depth;

    private FixedPoint(ControlFlowGraph graph, Domain<V> domain, WorkLimit budget, Observer<V> observer) {
        this.graph = graph;
        this.domain = domain;
        this.budget = budget;
        this.observer = observer;
        this.values = new ArrayList<>(Collections.nCopies(graph.size(), null));
    }

    /** The solution, given the value at point 0. Null if the budget ran out first. */
    public static <V> @Nullable FixedPoint<V> solve(
            ControlFlowGraph graph, Domain<V> domain, V start, WorkLimit budget) {
        return solve(graph, domain, start, budget, new Observer<V>() {});
    }

    public static <V> @Nullable FixedPoint<V> solve(
            ControlFlowGraph graph, Domain<V> domain, V start, WorkLimit budget, Observer<V> observer) {
        FixedPoint<V> solution = new FixedPoint<>(graph, domain, budget, observer);
        solution.set(0, start);
        solution.compute(1, graph.size() - 1, true);
        return budget.isSpent() ? null : solution;
    }

    /** Null if nothing gets there. */
    public @Nullable V at(int point) {
        return values.get(point);
    }

    private void set(int point, @Nullable V value) {
        values.set(point, value);
        observer.set(point, value);
    }

    /** {@code isFinal} says that no enclosing loop will come by again, so that precision is worth its cost. */
    private void compute(int first, int last, boolean isFinal) {
        int point = first;
        while (point <= last && !budget.isSpent()) {
            int end = graph.loopEnd(point);
            if (end < 0) {
                set(point, graph.into(point).isEmpty() ? domain.unreached() : incoming(point, false));
            } else {
                depth++;
                stabilize(point, end, isFinal);
                depth--;
            }
            point = Math.max(point, end) + 1;
        }
    }

    private void stabilize(int head, int end, boolean isFinal) {
        V entry = incoming(head, false);
        V earlier = depth > domain.deepestAfresh() && !isFinal ? values.get(head) : null;
        V assumed = earlier == null ? entry : entry == null ? earlier : domain.widen(earlier, entry);
        int narrowings = earlier != null ? 0 : isFinal ? domain.narrowings() : Math.min(1, domain.narrowings());
        V back = round(head, end, assumed, false);
        for (int joins = isFinal || depth <= 2 ? domain.joinsBeforeWidening() : 0;
                back != null && (assumed == null || !domain.leq(back, assumed)) && !budget.isSpent();
                joins--) {
            observer.again(head, joins > 0 ? Phase.JOIN : Phase.WIDEN);
            assumed = assumed == null ? back : joins > 0 ? domain.join(assumed, back) : domain.widen(assumed, back);
            back = round(head, end, assumed, false);
        }
        for (int left = narrowings; left > 0 && entry != null; left--) {
            observer.again(head, Phase.NARROW);
            back = round(head, end, back == null ? entry : domain.narrow(entry, back), isFinal && left == 1);
        }
    }

    /** Goes through a loop once from a value at its head, and gives the value that comes back. */
    private @Nullable V round(int head, int end, @Nullable V value, boolean isFinal) {
        set(head, value);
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
