package org.implang.analysis.dataflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.implang.analysis.graph.Block;
import org.implang.flow.ControlFlowGraph;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Dialect;

/**
 * What a block does with variables.
 *
 * @param evaluated its expressions
 * @param assigned the variables that it gives a new value as a whole
 * @param changed those, and the arrays of which it sets an element
 */
record Effect(int label, List<Expression> evaluated, Set<Symbol> read, Set<Symbol> assigned, Set<Symbol> changed) {
    static Effect of(Block block, Program program) {
        Statement statement = block.action() instanceof ControlFlowGraph.Run run
                ? run.statements().getFirst()
                : null;
        List<Expression> evaluated = statement != null
                ? statement.operands()
                : List.of(((ControlFlowGraph.Test) block.action()).condition());
        List<Expression.Place> targets = new ArrayList<>(statement == null ? List.of() : statement.targets());
        evaluated.forEach(whole -> whole.walk(part -> {
            if (part instanceof Expression.Reference it) {
                targets.add(it.place());
            }
        }));
        Effect effect = new Effect(block.label(), evaluated, new HashSet<>(), new HashSet<>(), new HashSet<>());
        // A procedure does not read what is passed for its results.
        boolean callsProcedure = statement instanceof Statement.Invoke && program.dialect() == Dialect.WHILE;
        (callsProcedure ? evaluated.getFirst().parts() : evaluated)
                .stream()
                        .filter(it -> !(it instanceof Expression.Reference))
                        .forEach(it -> effect.read.addAll(it.symbols()));
        for (Expression.Place target : targets) {
            effect.changed.add(target.symbol());
            (target instanceof Expression.Variable ? effect.assigned : effect.read).add(target.symbol());
        }
        return effect;
    }
}
