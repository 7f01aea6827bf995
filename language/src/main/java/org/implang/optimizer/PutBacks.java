package org.implang.optimizer;

import java.util.List;
import org.implang.lowering.ExpressionLowering;
import org.implang.lowering.Pass;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.optimizer.analysis.RowUpdates;
import org.implang.optimizer.nodes.RowUpdateNode;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Type;

/** Lets {@code r = g[i]; r[j] = x; g[i] = r;} change the row in place, as {@code g[i][j] = x} would. */
record PutBacks(SlotMap slots, RowUpdates updates) implements Pass {
    @Override
    public CommandNode statement(Statement statement, CommandNode node) {
        Statement.Assign putBack = updates.putBackAfter(statement);
        // The limit on memory measures arrays by their holders.
        if (putBack == null || slots.mode().limitsMemory() || !(putBack.value() instanceof Expression.Variable row)) {
            return node;
        }
        return new RowUpdateNode(
                slots.engine(),
                slots.slot(row.symbol(), Type.INT, false),
                new ExpressionLowering(slots, List.of()).place(putBack.target()),
                node);
    }
}
