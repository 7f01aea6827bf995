package org.implang.optimizer.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import java.math.BigInteger;
import org.implang.flow.ranges.Interval;
import org.implang.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** A quotient or a remainder by a positive constant. Knowing the dividend's range, it takes fewer instructions than a C compiler's. */
public sealed interface ConstantDivision extends UncheckedArithmetic {
    /** Null if the dividend may be too far from zero. */
    static @Nullable UncheckedArithmetic of(
            UncheckedArithmetic dividend, Interval range, long divisor, boolean remainder) {
        if (Long.bitCount(divisor) == 1) {
            return remainder
                    ? new Mask(dividend, divisor - 1)
                    : new Shift(dividend, Long.numberOfTrailingZeros(divisor));
        } else if (range.least() < 0) {
            // A multiple of the divisor lifts the dividend above zero, and comes off the quotient again.
            long times = Math.ceilDiv(-range.least(), divisor);
            Interval lifted = range.apply(Operator.ADD, Interval.of(times * divisor));
            UncheckedArithmetic term = lifted.isBounded()
                    ? of(new Sum(dividend, new Constant(times * divisor)), lifted, divisor, remainder)
                    : null;
            return term == null || remainder ? term : new Difference(term, new Constant(times));
        } else if (remainder && range.most() < 2 * divisor) {
            return new Reduction(dividend, divisor);
        }
        int bits = Long.SIZE - Long.numberOfLeadingZeros(range.most());
        int exact = bits + Long.SIZE - Long.numberOfLeadingZeros(divisor);
        int shift = bits < Integer.SIZE && exact < Long.SIZE ? exact : Math.max(exact, Long.SIZE);
        long reciprocal = BigInteger.ONE
                        .shiftLeft(shift)
                        .divide(BigInteger.valueOf(divisor))
                        .longValueExact()
                + 1;
        return new Reciprocal(dividend, divisor, reciprocal, shift, remainder);
    }

    record Mask(UncheckedArithmetic dividend, long bits) implements ConstantDivision {
        @Override
        public long longOf(VirtualFrame frame) {
            return dividend.longOf(frame) & bits;
        }
    }

    record Shift(UncheckedArithmetic dividend, int by) implements ConstantDivision {
        @Override
        public long longOf(VirtualFrame frame) {
            return dividend.longOf(frame) >> by;
        }
    }

    /** The remainder of what is less than twice the divisor. */
    record Reduction(UncheckedArithmetic dividend, long divisor) implements ConstantDivision {
        @Override
        public long longOf(VirtualFrame frame) {
            long less = dividend.longOf(frame) - divisor;
            return less + ((less >> (Long.SIZE - 1)) & divisor);
        }
    }

    /** Multiplies by 2^shift / divisor, rounded up. The shift is so great that the error never reaches the quotient. */
    record Reciprocal(UncheckedArithmetic dividend, long divisor, long factor, int shift, boolean remainder)
            implements ConstantDivision {
        @Override
        public long longOf(VirtualFrame frame) {
            long value = dividend.longOf(frame);
            long quotient = shift < Long.SIZE
                    ? (value * factor) >>> shift
                    : Math.multiplyHigh(value, factor) >> (shift - Long.SIZE);
            return remainder ? value - quotient * divisor : quotient;
        }
    }
}
