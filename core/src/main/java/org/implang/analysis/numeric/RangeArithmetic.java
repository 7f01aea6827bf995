package org.implang.analysis.numeric;

import java.math.BigInteger;
import java.util.function.Function;
import org.implang.operations.Arithmetic;
import org.implang.operations.Operators;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.values.integers.Integers;

/** The operators on ranges, under {@code --integers} and {@code --division}. Operands on which an operator fails give nothing. */
record RangeArithmetic(Arithmetic arithmetic) {
    private static final Range MINUS_ONE = Range.of(BigInteger.ONE.negate());

    /** The integers that wrapping arithmetic has. */
    Range representable() {
        BigInteger half =
                BigInteger.ONE.shiftLeft((arithmetic.range() == Options.Range.INT32 ? Integer.SIZE : Long.SIZE) - 1);
        return arithmetic.wraps() ? Range.of(half.negate(), half.subtract(BigInteger.ONE)) : Range.ALL;
    }

    /** What the program gets for a mathematical result. */
    Range fitted(Range exact, Operator operator) {
        if (arithmetic.range() == Options.Range.NATURAL && operator == Operator.SUBTRACT) {
            return exact.meet(Range.NATURAL).join(exact.isWithin(Range.NATURAL) ? Range.EMPTY : Range.ZERO);
        }
        BigInteger single = exact.single();
        return !arithmetic.wraps() || exact.isWithin(representable())
                ? exact
                : single == null
                        ? representable()
                        : Range.of(Integers.toBigInteger(arithmetic.fit(Integers.of(single))));
    }

    /** The mathematical result. */
    Range exact(Range left, Operator operator, Range right) {
        return switch (operator) {
            case ADD -> left.plus(right);
            case SUBTRACT -> left.plus(right.negated());
            case MULTIPLY -> left.times(right);
            case DIVIDE ->
                left.byCases(
                        right.meet(Range.NOT_ZERO),
                        (a, b) -> b.isNegative() ? quotient(a.negated(), b.negated()) : quotient(a, b));
            case REMAINDER ->
                left.byCases(
                        right.meet(Range.NOT_ZERO),
                        (a, b) -> b.isNegative()
                                ? remainder(a.negated(), b.negated()).negated()
                                : remainder(a, b));
            default -> other(left, operator, right);
        };
    }

    /** Here and below, the dividend has one sign, and the divisor is positive. */
    private Range quotient(Range dividend, Range divisor) {
        if (dividend.isNegative()) {
            return arithmetic.truncates()
                    ? quotient(dividend.negated(), divisor).negated()
                    : quotient(dividend.negated().plus(MINUS_ONE), divisor)
                            .negated()
                            .plus(MINUS_ONE);
        }
        return Range.of(
                divisor.most() == null ? BigInteger.ZERO : dividend.lowest().divide(divisor.most()),
                dividend.most() == null ? null : dividend.most().divide(divisor.lowest()));
    }

    private Range remainder(Range dividend, Range divisor) {
        if (dividend.isNegative() && arithmetic.truncates()) {
            return remainder(dividend.negated(), divisor).negated();
        }
        Range below = Range.of(BigInteger.ZERO, divisor.plus(MINUS_ONE).most());
        Range quotient = quotient(dividend, divisor);
        return below.meet(
                quotient.single() != null
                        ? dividend.plus(quotient.times(divisor).negated())
                        : dividend.isNegative() ? Range.ALL : Range.of(null, dividend.most()));
    }

    private static Range other(Range left, Operator operator, Range right) {
        BigInteger a = left.single();
        BigInteger b = right.single();
        boolean takesCount = operator == Operator.POWER || operator.isShift();
        if (a != null
                && b != null
                && (!takesCount || (b.signum() >= 0 && b.compareTo(BigInteger.valueOf(Range.LONGEST_BITS)) <= 0))) {
            return Range.of(Integers.toBigInteger(Operators.apply(operator, Integers.of(a), Integers.of(b))));
        }
        Function<Range, Range> upTo =
                it -> it.isWithin(Range.NATURAL) ? Range.of(BigInteger.ZERO, it.most()) : Range.ALL;
        return switch (operator) {
            case BIT_AND -> upTo.apply(left).meet(upTo.apply(right));
            case SHIFT_RIGHT -> upTo.apply(left);
            case BIT_OR, BIT_XOR -> left.join(right).isWithin(Range.NATURAL) ? upTo.apply(left.plus(right)) : Range.ALL;
            default ->
                left.isWithin(Range.POSITIVE)
                        ? Range.POSITIVE
                        : left.isWithin(Range.NATURAL) || (operator == Operator.POWER && b != null && !b.testBit(0))
                                ? Range.NATURAL
                                : Range.ALL;
        };
    }
}
