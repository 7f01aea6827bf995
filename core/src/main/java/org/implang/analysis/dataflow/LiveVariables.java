package org.implang.analysis.dataflow;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.analysis.graph.FlowGraph;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Signature;

/** The variables that may be read before they are next assigned. */
public final class LiveVariables extends KillGen<Symbol> {
    private final Set<String> liveAtEnd;

    /** The names are those that are live at the end of the top level. At the end of a function, what it hands back is. */
    public LiveVariables(FlowGraph graph, Set<String> liveAtEnd) {
        super(graph);
        this.liveAtEnd = liveAtEnd;
    }

    @Override
    String name() {
        return "LV";
    }

    @Override
    public boolean isBackward() {
        return true;
    }

    @Override
    boolean isMust() {
        return false;
    }

    @Override
    public Set<Symbol> start() {
        Subprogram function = graph.scope().function();
        Stream<String> names = function == null
                ? liveAtEnd.stream()
                : function.signature().parameters().stream()
                        .filter(Signature.Parameter::byReference)
                        .map(Signature.Parameter::name);
        return names.map(Symbol::variable).collect(Collectors.toSet());
    }

    @Override
    boolean kills(Effect block, Symbol variable) {
        return block.assigned().contains(variable);
    }

    @Override
    Set<Symbol> gen(Effect block) {
        return block.read();
    }

    @Override
    Set<Symbol> all(Effect block) {
        return block.assigned().stream().filter(KillGen::isListed).collect(Collectors.toSet());
    }

    @Override
    String textOf(Symbol variable) {
        return nameOf(variable);
    }
}
