package org.implang.optimizer;

import java.util.List;
import org.implang.lowering.ExpressionLowering;
import org.implang.lowering.Pass;
import org.implang.nodes.ExpressionNode;
import org.implang.optimizer.analysis.ArrayVariables;
import org.implang.optimizer.analysis.Consumers;
import org.implang.optimizer.nodes.ReuseNode;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.jspecify.annotations.Nullable;

/** Lets a loop that keeps giving a variable or a row a new pair use one array for all of them. */
final class Reuse implements Pass {
    private final TrackedSlots slots;
    private final ArrayVariables arrays;
    private Statement.@Nullable Assign assignment;

    Reuse(TrackedSlots slots, ArrayVariables arrays) {
        this.slots = slots;
        this.arrays = arrays;
    }

    @Override
    public void enter(Statement statement) {
        assignment = statement instanceof Statement.Assign it
                        && slots.isInLoop()
                        && (it.target() instanceof Expression.Variable || hasSteadyIndices(it))
                        && arrays.isArray(it.target())
                        && (it.value() instanceof Expression.Call || it.value() instanceof Expression.ArrayLiteral)
                ? it
                : null;
    }

    /** The indices are evaluated once more, after the value. */
    private static boolean hasSteadyIndices(Statement.Assign assign) {
        Expression.Place target = assign.target();
        return !target.holdsCall()
                && target.indices().stream().noneMatch(it -> Consumers.mentions(it, target.symbol()))
                && !(assign.value() instanceof Expression.Call call
                        && call.references().contains(true));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // it asks for this very operand
    public ExpressionNode outermost(Expression expression, ExpressionNode node) {
        return assignment != null && assignment.value() == expression
                ? new ReuseNode(new ExpressionLowering(slots, List.of()).place(assignment.target()), node)
                : node;
    }
}
