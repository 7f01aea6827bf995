package org.implang.optimizer;

import org.implang.lowering.Pass;
import org.implang.nodes.ExpressionNode;
import org.implang.optimizer.nodes.InterpretedNode;
import org.implang.program.Expression;

/** Keeps an expression that is over the {@linkplain Weights#BUDGET budget} from the compiler, since it cannot be cut into regions. */
record LargeExpressions() implements Pass {
    @Override
    public ExpressionNode outermost(Expression expression, ExpressionNode node) {
        return Weights.of(expression) > Weights.BUDGET ? new InterpretedNode(node) : node;
    }
}
