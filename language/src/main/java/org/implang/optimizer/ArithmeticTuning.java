package org.implang.optimizer;

import org.implang.flow.LastUses;
import org.implang.lowering.Pass;
import org.implang.lowering.SlotMap;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.ExpressionNode;
import org.implang.optimizer.analysis.CountedLoop;
import org.implang.optimizer.nodes.InPlace;
import org.implang.optimizer.nodes.TunedArithmetic;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Replaces the nodes for {@code + - *} by {@link TunedArithmetic}, and tells each what is known of its operands. */
final class ArithmeticTuning implements Pass {
    private final SlotMap slots;
    private final HotLoops loops;
    private final LastUses lastUses;
    private Statement.@Nullable Assign assignment;

    ArithmeticTuning(SlotMap slots, HotLoops loops, LastUses lastUses) {
        this.slots = slots;
        this.loops = loops;
        this.lastUses = lastUses;
    }

    @Override
    public void enter(Statement statement) {
        assignment = statement instanceof Statement.Assign it
                        && it.target() instanceof Expression.Variable
                        && !slots.has(Rule.KEYED_BY_TYPE)
                ? it
                : null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // it asks for this very operand
    public ExpressionNode expression(Expression expression, ExpressionNode node) {
        if (!(node instanceof BinaryNode plain && expression instanceof Expression.Binary pair)
                || pair.operator().isComparison()) {
            return node;
        }
        Statement.Assign assign = assignment;
        InPlace inPlace = assign == null || assign.value() != pair
                ? null
                : new InPlace(
                        slots.engine(),
                        slots.slot(assign.target().symbol(), Type.INT, true),
                        !pair.holdsCall() && lastUses.isLastUse(pair.left(), assign),
                        !pair.holdsCall() && lastUses.isLastUse(pair.right(), assign));
        CountedLoop loop = loops.current();
        return TunedArithmetic.of(plain, loop != null && loop.isLinear(pair), inPlace);
    }
}
