package org.implang.optimizer;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.implang.flow.ranges.Interval;
import org.implang.flow.ranges.Ranges;
import org.implang.lowering.Pass;
import org.implang.lowering.SlotMap;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.aexp.NumeralNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.optimizer.nodes.ConstantDivision;
import org.implang.optimizer.nodes.ProvedNode;
import org.implang.optimizer.nodes.UncheckedArithmetic;
import org.implang.program.Expression;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** Drops the checks that the range analysis has shown to be needless: those for overflow, and those for a shared array. */
final class RangeProofs implements Pass {
    private final SlotMap slots;
    private final Ranges ranges;
    private final Widths widths;

    /** The range of each operator in the expression that is being lowered, if it is bounded. */
    private final IdentityHashMap<Expression, Interval> results = new IdentityHashMap<>();

    RangeProofs(SlotMap slots, Ranges ranges, Widths widths) {
        this.slots = slots;
        this.ranges = ranges;
        this.widths = widths;
    }

    @Override
    public void place(Expression.Place place, PlaceNode node) {
        if (ranges.isSoleHolder(place.symbol())) {
            node.assumeSoleHolder(slots.engine());
        }
    }

    @Override
    public void enter(Expression outermost) {
        results.clear();
    }

    @Override
    public ExpressionNode expression(Expression expression, ExpressionNode node) {
        if (ranges.isEmpty()) {
            return node;
        } else if (expression instanceof Expression.Variable
                && ranges.of(expression).isSingle()) {
            return proved(
                    expression,
                    node,
                    new UncheckedArithmetic.Constant(ranges.of(expression).least()),
                    ranges.of(expression));
        }
        if (!(expression instanceof Expression.Binary pair && node instanceof BinaryNode plain)
                || pair.operator().isComparison()
                || slots.program().arithmetic().alters(pair.operator())) {
            return node;
        }
        Operand left = operand(pair.left(), Objects.requireNonNull(plain.getLeft()));
        Operand right = operand(pair.right(), Objects.requireNonNull(plain.getRight()));
        Interval range = left.range().apply(pair.operator(), right.range());
        // During a call, a host or a debugger may change what the rest of the arithmetic relies on.
        if (!range.isBounded() || pair.holdsCall()) {
            return node;
        }
        results.put(pair, range);
        UncheckedArithmetic unchecked = combine(left, pair.operator(), right, range);
        return unchecked == null ? node : proved(pair, node, unchecked, range);
    }

    private ExpressionNode proved(
            Expression expression, ExpressionNode plain, UncheckedArithmetic unchecked, Interval range) {
        return new ProvedNode(slots.engine(), plain, unchecked, range.fitsInt() && !widths.isWide(expression));
    }

    /** @param unchecked null unless the range is bounded */
    private record Operand(Interval range, @Nullable UncheckedArithmetic unchecked) {}

    private Operand operand(Expression expression, ExpressionNode node) {
        Interval range = node instanceof NumeralNode numeral && Integers.isSmall(numeral.value())
                ? Interval.of(Integers.toLong(numeral.value()))
                : results.getOrDefault(expression, ranges.of(expression));
        if (!range.isBounded() || expression.holdsCall()) {
            return new Operand(Interval.ALL, null);
        } else if (expression instanceof Expression.Variable it && !range.isSingle()) {
            return new Operand(
                    range,
                    new UncheckedArithmetic.Slot(
                            slots.slot(it.symbol(), Type.INT, false), !widths.isWide(it.symbol())));
        }
        return new Operand(
                range,
                node instanceof ProvedNode proved
                        ? proved.unchecked()
                        : node instanceof NumeralNode
                                ? new UncheckedArithmetic.Constant(range.least())
                                : new UncheckedArithmetic.Checked(node));
    }

    /** Null if the operator may fail, or an operand may be large. */
    private static @Nullable UncheckedArithmetic combine(
            Operand left, Operator operator, Operand right, Interval result) {
        UncheckedArithmetic a = left.unchecked();
        UncheckedArithmetic b = right.unchecked();
        if (a == null || b == null) {
            return null;
        } else if (a instanceof UncheckedArithmetic.Constant
                && b instanceof UncheckedArithmetic.Constant
                && result.isSingle()
                && right.range().least() > 0) {
            return new UncheckedArithmetic.Constant(result.least());
        }
        return switch (operator) {
            case ADD -> new UncheckedArithmetic.Sum(a, b);
            case SUBTRACT -> new UncheckedArithmetic.Difference(a, b);
            case MULTIPLY -> new UncheckedArithmetic.Product(a, b);
            case DIVIDE, REMAINDER ->
                b instanceof UncheckedArithmetic.Constant(long divisor) && divisor > 0
                        ? ConstantDivision.of(a, left.range(), divisor, operator == Operator.REMAINDER)
                        : null;
            default -> null;
        };
    }
}
