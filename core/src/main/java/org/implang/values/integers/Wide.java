package org.implang.values.integers;

import org.implang.syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic on integers of up to 126 bits and a sign, as two words in two's complement. It is short enough to compile
 * in line, so a sum that has just outgrown 64 bits costs one small object at most.
 */
public final class Wide {
    static final int BITS = 126;

    private Wide() {}

    /** What {@code Operators.apply} gives, or null if that takes more than two words, or is an error. */
    public static @Nullable Object apply(Operator operator, Object left, Object right) {
        if (!holds(left) || !holds(right)) {
            return null;
        }
        long high = high(left);
        long low = low(left);
        long otherHigh = high(right);
        long otherLow = low(right);
        // A switch would read its case from a table, even where the operator is a constant.
        if (operator == Operator.ADD) {
            return fitting(high + otherHigh + below(low + otherLow, low), low + otherLow);
        } else if (operator == Operator.SUBTRACT) {
            return fitting(high - otherHigh - below(low, otherLow), low - otherLow);
        } else if (operator == Operator.MULTIPLY) {
            return bits(high, low) + bits(otherHigh, otherLow) > BITS
                    ? null
                    : fitting(
                            Math.unsignedMultiplyHigh(low, otherLow) + high * otherLow + low * otherHigh,
                            low * otherLow);
        } else if (operator == Operator.DIVIDE || operator == Operator.REMAINDER) {
            return otherHigh == 0 && otherLow > 0 ? divide(high, low, otherLow, operator == Operator.DIVIDE) : null;
        } else if (operator == Operator.BIT_AND) {
            return of(high & otherHigh, low & otherLow);
        } else if (operator == Operator.BIT_OR) {
            return of(high | otherHigh, low | otherLow);
        } else if (operator == Operator.BIT_XOR) {
            return of(high ^ otherHigh, low ^ otherLow);
        } else if (operator.isShift()) {
            return otherHigh == 0 && otherLow >= 0 && otherLow <= BITS
                    ? shift(high, low, (int) otherLow, operator == Operator.SHIFT_LEFT)
                    : null;
        }
        return compare(
                operator, high != otherHigh ? Long.compare(high, otherHigh) : Long.compareUnsigned(low, otherLow));
    }

    private static @Nullable Object shift(long high, long low, int distance, boolean left) {
        // Java takes a distance modulo 64, so what crosses from one word to the other is shifted in two steps.
        int rest = Long.SIZE - 1 - distance;
        if (!left) {
            return distance < Long.SIZE
                    ? of(high >> distance, high << 1 << rest | low >>> distance)
                    : (Object) (high >> distance);
        } else if (bits(high, low) + distance > BITS) {
            return null;
        }
        return distance < Long.SIZE
                ? of(high << distance | low >>> 1 >>> rest, low << distance)
                : of(low << distance, 0);
    }

    private static Object divide(long high, long low, long divisor, boolean forQuotient) {
        if ((divisor & (divisor - 1)) == 0) {
            int shift = Long.numberOfTrailingZeros(divisor);
            return forQuotient
                    ? of(high >> shift, high << 1 << (Long.SIZE - 1 - shift) | low >>> shift)
                    : (Object) (low & (divisor - 1));
        }
        long first = Math.floorDiv(high, divisor);
        long second = Divisor.of(divisor).quotient(high - first * divisor, low);
        return forQuotient ? of(first, second) : (Object) (low - second * divisor);
    }

    private static @Nullable Object compare(Operator operator, int order) {
        if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
            return (order == 0) == (operator == Operator.EQUAL);
        } else if (operator == Operator.LESS || operator == Operator.GREATER_OR_EQUAL) {
            return (order < 0) == (operator == Operator.LESS);
        } else if (operator == Operator.GREATER || operator == Operator.LESS_OR_EQUAL) {
            return (order > 0) == (operator == Operator.GREATER);
        }
        return null;
    }

    /** The integer of two words, which must be within the bound. */
    public static Object of(long high, long low) {
        return high == low >> (Long.SIZE - 1) ? (Object) low : new BigInt(high, low);
    }

    private static @Nullable Object fitting(long high, long low) {
        return high == high << 1 >> 1 ? of(high, low) : null;
    }

    public static boolean holds(Object value) {
        return value instanceof BigInt big ? big.isWide() : Integers.isSmall(value);
    }

    /** Of a value that it {@linkplain #holds holds}. */
    public static long high(Object value) {
        return value instanceof BigInt big ? big.high : Integers.toLong(value) >> (Long.SIZE - 1);
    }

    public static long low(Object value) {
        return value instanceof BigInt big ? big.low : Integers.toLong(value);
    }

    /** Without those that only repeat the sign. */
    private static int bits(long high, long low) {
        long sign = high >> (Long.SIZE - 1);
        return high == sign
                ? Long.SIZE - Long.numberOfLeadingZeros(low ^ sign)
                : 2 * Long.SIZE - Long.numberOfLeadingZeros(high ^ sign);
    }

    /** 1 if the first unsigned word is less, and otherwise 0. It has no branch, since none could be predicted. */
    public static long below(long a, long b) {
        return ((~a & b) | (~(a ^ b) & (a - b))) >>> (Long.SIZE - 1);
    }
}
