package org.implang.analysis.dataflow;

import java.util.Set;
import org.implang.analysis.graph.FlowGraph;

/** The expressions that every path will compute before it spoils them. */
public final class VeryBusyExpressions extends Computations {
    public VeryBusyExpressions(FlowGraph graph) {
        super(graph);
    }

    @Override
    String name() {
        return "VB";
    }

    @Override
    public boolean isBackward() {
        return true;
    }

    @Override
    Set<Computation> gen(Effect block) {
        return all(block);
    }
}
