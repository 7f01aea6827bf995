package org.implang.analysis.dataflow;

import java.util.Set;
import java.util.stream.Collectors;
import org.implang.analysis.graph.FlowGraph;

/** The expressions that every path has computed, and not spoiled since. */
public final class AvailableExpressions extends Computations {
    public AvailableExpressions(FlowGraph graph) {
        super(graph);
    }

    @Override
    String name() {
        return "AE";
    }

    @Override
    Set<Computation> gen(Effect block) {
        return all(block).stream().filter(it -> !kills(block, it)).collect(Collectors.toSet());
    }
}
