package org.implang.optimizer;

import com.oracle.truffle.api.nodes.NodeUtil;
import java.util.Set;
import org.implang.lowering.Pass;
import org.implang.nodes.CommandNode;
import org.implang.nodes.array.NewArrayNode;
import org.implang.program.Statement;
import org.implang.program.Symbol;

/** Starts an array in cells of one byte, if the text writes nothing larger to it. More of a sieve then fits the processor's cache. */
record ByteCells(Set<Symbol> arrays) implements Pass {
    @Override
    public CommandNode statement(Statement statement, CommandNode node) {
        if (statement instanceof Statement.DeclareArray it
                && arrays.contains(it.variable().symbol())) {
            NodeUtil.findFirstNodeInstance(node, NewArrayNode.class).startWithBytes();
        }
        return node;
    }
}
