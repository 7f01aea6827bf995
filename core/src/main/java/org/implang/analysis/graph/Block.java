package org.implang.analysis.graph;

import java.util.List;
import org.implang.flow.ControlFlowGraph;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * A simple command or a test, with its label.
 *
 * @param function null at the top level
 * @param edges those of the control-flow graph that stand for it: one for a command, and two for a test
 */
public record Block(int label, @Nullable String function, Span span, String text, List<ControlFlowGraph.Edge> edges) {
    public ControlFlowGraph.Action action() {
        return edges.getFirst().action();
    }
}
