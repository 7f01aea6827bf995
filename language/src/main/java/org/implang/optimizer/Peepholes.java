package org.implang.optimizer;

import java.math.BigInteger;
import org.implang.flow.ranges.Ranges;
import org.implang.lowering.Pass;
import org.implang.lowering.SlotMap;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.aexp.RemainderNode;
import org.implang.nodes.array.ConcatenationNode;
import org.implang.nodes.variable.AssignByTypeNode;
import org.implang.nodes.variable.AssignNode;
import org.implang.optimizer.nodes.AppendNode;
import org.implang.optimizer.nodes.FoldedNode;
import org.implang.optimizer.nodes.IncrementNode;
import org.implang.optimizer.nodes.ModularNode;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;

/** Replaces small patterns: arithmetic on numerals alone, {@code (a * b + c) % m}, {@code a ++ [x]}, and {@code x = x + 1}. */
record Peepholes(SlotMap slots, Ranges ranges) implements Pass {
    @Override
    public ExpressionNode expression(Expression expression, ExpressionNode node) {
        if (node instanceof BinaryNode && expression instanceof Expression.Binary && isClosed(expression)) {
            return new FoldedNode(slots.engine(), node);
        } else if (node instanceof ConcatenationNode concatenation) {
            return AppendNode.of(slots.engine(), concatenation);
        }
        return node instanceof RemainderNode remainder ? ModularNode.around(slots.engine(), remainder) : node;
    }

    private static boolean isClosed(Expression expression) {
        return expression instanceof Expression.Binary pair
                ? !pair.operator().isComparison() && isClosed(pair.left()) && isClosed(pair.right())
                : expression instanceof Expression.Negation negation
                        ? isClosed(negation.operand())
                        : expression instanceof Expression.Numeral;
    }

    /** The sum is an integer or an error, so no rule on declared types can apply. A sum with a range needs no check at all. */
    @Override
    public CommandNode statement(Statement statement, CommandNode node) {
        if (!(statement instanceof Statement.Assign assign
                        && assign.target() instanceof Expression.Variable target
                        && assign.value() instanceof Expression.Binary sum
                        && sum.operator().level() == Level.SUM
                        && sum.left() instanceof Expression.Variable first
                        && first.symbol().equals(target.symbol())
                        && sum.right() instanceof Expression.Numeral step
                        && step.value().equals(BigInteger.ONE))
                || slots.program().arithmetic().alters(sum.operator())
                || ranges.of(first).isBounded()) {
            return node;
        }
        return new IncrementNode(
                slots.store(assign.span(), target.symbol(), Type.INT),
                slots.slot(target.symbol(), Type.INT, true),
                sum.operator() == Operator.ADD ? 1 : -1,
                node instanceof AssignByTypeNode keyed ? keyed.getValue() : ((AssignNode) node).getValue());
    }
}
