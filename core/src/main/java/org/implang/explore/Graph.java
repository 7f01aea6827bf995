package org.implang.explore;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The transitions that a search has followed, for the questions about cycles. An edge may lead to a node that has not been added. */
final class Graph {
    private final IntList firstEdges = new IntList();

    /** Each has its target, and in the lowest bit, whether it prints. */
    private final IntList edges = new IntList();

    /** Nodes are added in the order of their numbers, so without such an edge there is no cycle. */
    private boolean leadsBack;

    private boolean hasSelfLoop;

    void addNode() {
        firstEdges.add(edges.size());
    }

    /** From the node that was added last. */
    void addEdge(int target, boolean prints) {
        edges.add(target << 1 | (prints ? 1 : 0));
        leadsBack |= target < firstEdges.size();
        hasSelfLoop |= target == firstEdges.size() - 1;
    }

    long bytes() {
        return firstEdges.bytes() + edges.bytes();
    }

    private int endOfEdges(int node) {
        return node + 1 < firstEdges.size() ? firstEdges.get(node + 1) : edges.size();
    }

    boolean hasCycle() {
        return hasSelfLoop || (leadsBack && !forEachComponent(members -> members.length == 1));
    }

    /** The nodes from which one of the goals can be reached. Null if a cycle among those has an edge that prints. */
    @Nullable
    BitSet leadingTo(BitSet goals) {
        BitSet leading = (BitSet) goals.clone();
        boolean printsFinitely = forEachComponent(members -> {
            Arrays.sort(members);
            if (edgesOf(members).noneMatch(edge -> leading.get(edge >> 1))) {
                return true;
            }
            IntStream.of(members).forEach(leading::set);
            return edgesOf(members).noneMatch(edge -> (edge & 1) != 0 && Arrays.binarySearch(members, edge >> 1) >= 0);
        });
        return printsFinitely ? leading : null;
    }

    private IntStream edgesOf(int[] nodes) {
        return IntStream.of(nodes)
                .flatMap(node -> IntStream.range(firstEdges.get(node), endOfEdges(node)))
                .map(edges::get);
    }

    /**
     * Gives each strongly connected component after all that it leads to, for as long as the action says true. It is Tarjan's algorithm with
     * a stack of its own, and with one number for each node: 0 before its visit, then the lowest that it is known to reach.
     */
    private boolean forEachComponent(Predicate<int[]> action) {
        int[] low = new int[firstEdges.size()];
        IntList open = new IntList();
        IntList calls = new IntList();
        int node = 0;
        int edge = 0;
        int own = 1;
        low[0] = own;
        open.add(0);
        while (true) {
            if (edge < endOfEdges(node)) {
                int target = edges.get(edge) >> 1;
                if (target >= low.length || low[target] != 0) {
                    low[node] = target >= low.length ? low[node] : Math.min(low[node], low[target]);
                    edge++;
                    continue;
                }
                calls.add(own);
                calls.add(edge);
                node = target;
                edge = firstEdges.get(node);
                open.add(node);
                own = open.size();
                low[node] = own;
                continue;
            }
            if (low[node] == own) {
                int[] members = new int[open.size() - own + 1];
                for (int i = 0; i < members.length; i++) {
                    members[i] = open.removeLast();
                    low[members[i]] = Integer.MAX_VALUE;
                }
                if (!action.test(members)) {
                    return false;
                }
            }
            if (calls.size() == 0) {
                return true;
            }
            edge = calls.removeLast();
            own = calls.removeLast();
            node = open.get(own - 1);
        }
    }
}
