package org.implang.analysis.dataflow;

import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import org.implang.analysis.graph.FlowGraph;
import org.implang.program.Symbol;

/** The assignments that may have given each variable its value. */
public final class ReachingDefinitions extends KillGen<ReachingDefinitions.Assignment> {
    /** The label 0 stands for the start. */
    public record Assignment(Symbol variable, int label) {}

    public ReachingDefinitions(FlowGraph graph) {
        super(graph);
    }

    @Override
    String name() {
        return "RD";
    }

    @Override
    boolean isMust() {
        return false;
    }

    @Override
    public Set<Assignment> start() {
        return graph.scope().symbols().stream()
                .filter(it -> !it.isTemporary())
                .map(it -> new Assignment(it, 0))
                .collect(Collectors.toSet());
    }

    @Override
    boolean kills(Effect block, Assignment definition) {
        return block.assigned().contains(definition.variable);
    }

    @Override
    Set<Assignment> gen(Effect block) {
        return block.changed().stream()
                .filter(KillGen::isListed)
                .map(it -> new Assignment(it, block.label()))
                .collect(Collectors.toSet());
    }

    @Override
    Comparator<Assignment> order() {
        return Comparator.<Assignment, String>comparing(it -> nameOf(it.variable))
                .thenComparingInt(Assignment::label);
    }

    @Override
    String textOf(Assignment definition) {
        return "(" + nameOf(definition.variable) + ", " + (definition.label == 0 ? "?" : definition.label) + ")";
    }
}
