package org.implang.optimizer;

import java.util.List;
import org.implang.lowering.Pass;
import org.implang.lowering.Sequence;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.optimizer.analysis.UnreadAliases;
import org.implang.optimizer.nodes.DiffNode;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Dialect;
import org.implang.syntax.Type;
import org.implang.values.ArrayDiff;

/**
 * Lets {@code r = g[i]; x = r[j]; g[i][j] = x + 1;} write in place at the top level. A function would {@linkplain Moves drop} {@code r},
 * but here the end of the run shows it, so it keeps an {@link ArrayDiff}.
 */
record Diffs(SlotMap slots, UnreadAliases aliases) implements Pass {
    /** A limit on memory must count the copy. */
    static boolean mayApply(SlotMap slots) {
        return slots.scope().function() == null
                && slots.scope().hasLoops()
                && slots.program().dialect() == Dialect.IMP
                && !slots.mode().limitsMemory();
    }

    @Override
    public void place(Expression.Place place, PlaceNode node) {
        for (Symbol alias : aliases.at(place)) {
            node.addAlias(
                    new DiffNode(slots.engine(), slots.variable(alias, Type.INT), slots.slot(alias, Type.INT, false)));
        }
    }

    /** Any other way to change the variable reads it too, and so never finds a diff. */
    @Override
    public CommandNode statement(Statement statement, CommandNode node) {
        if (statement.targets().size() == 1
                && statement.targets().getFirst() instanceof Expression.Variable target
                && aliases.contains(target.symbol())) {
            return Sequence.of(
                    List.of(node, new DiffNode.Clear(node.span(), slots.variable(target.symbol(), Type.INT))));
        }
        return node;
    }
}
