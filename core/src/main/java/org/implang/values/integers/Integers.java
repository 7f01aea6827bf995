package org.implang.values.integers;

import java.math.BigInteger;
import org.implang.syntax.Limits;
import org.implang.syntax.Operator;

/** Exact arithmetic. Every result is a {@code Long} if it fits one, so a big value that shrinks is fast again. */
public final class Integers {
    private Integers() {}

    public static boolean isInteger(Object value) {
        return isSmall(value) || value instanceof BigInt;
    }

    public static boolean isSmall(Object value) {
        return value instanceof Long || value instanceof Integer;
    }

    /** The value of a {@linkplain #isSmall small} integer. */
    public static long toLong(Object small) {
        return small instanceof Integer narrow ? narrow : (long) small;
    }

    public static BigInteger toBigInteger(Object integer) {
        return integer instanceof BigInt big ? big.toBigInteger() : BigInteger.valueOf(toLong(integer));
    }

    public static Object of(BigInteger value) {
        return checked(BigInt.of(value));
    }

    public static int signum(Object integer) {
        return integer instanceof BigInt big ? big.signum() : Long.signum(toLong(integer));
    }

    public static int compare(Object left, Object right) {
        return isSmall(left) && isSmall(right)
                ? Long.compare(toLong(left), toLong(right))
                : BigInt.compare(left, right);
    }

    /** Applies an arithmetic or bit operator to two integers. A long operation runs {@code pause} every few milliseconds, which may throw to end it. */
    public static Object apply(Operator operator, Object left, Object right, Runnable pause) {
        if (operator == Operator.POWER) {
            return power(left, right, pause);
        } else if (operator.isBitwise()) {
            return bitwise(operator, left, right);
        } else if (signum(right) == 0 && (operator == Operator.DIVIDE || operator == Operator.REMAINDER)) {
            throw IntegerFaults.divisionByZero(operator, left);
        } else if (isSmall(left) && isSmall(right) && fits(operator, toLong(left), toLong(right))) {
            return onLongs(operator, toLong(left), toLong(right));
        } else if (resultBits(operator, left, right) > Limits.INTEGER_BITS + 1) {
            throw IntegerFaults.integerTooLarge();
        }
        return checked(
                switch (operator) {
                    case ADD -> BigInt.add(left, right);
                    case SUBTRACT -> BigInt.subtract(left, right);
                    case MULTIPLY -> BigInt.multiply(left, right, pause);
                    default -> BigInt.divide(left, right, operator == Operator.DIVIDE, pause);
                });
    }

    /** The decimal form, worked out with pauses as in {@link #apply}. */
    public static String digits(BigInt big, Runnable pause) {
        return new LongOperations(pause).digits(big.toBigInteger());
    }

    /** The size of a result, to within a few bits, without working it out. */
    public static long resultBits(Operator operator, Object left, Object right) {
        return switch (operator) {
            case MULTIPLY -> bitLength(left) + bitLength(right);
            case DIVIDE -> Math.max(0, bitLength(left) - bitLength(right));
            case REMAINDER -> bitLength(right);
            case SHIFT_LEFT ->
                signum(left) == 0 || signum(right) < 0 ? 0 : bitLength(left) + atMost(right, Integer.MAX_VALUE);
            case SHIFT_RIGHT -> bitLength(left);
            case POWER -> powerBits(toBigInteger(left).abs(), toBigInteger(right));
            default -> Math.max(bitLength(left), bitLength(right)) + 1;
        };
    }

    public static long bitLength(Object integer) {
        return integer instanceof BigInt big
                ? big.bitLength()
                : Long.SIZE - Long.numberOfLeadingZeros(Math.abs(toLong(integer)));
    }

    public static boolean sumFits(long left, long right) {
        long sum = left + right;
        return ((left ^ sum) & (right ^ sum)) >= 0;
    }

    public static boolean differenceFits(long left, long right) {
        return ((left ^ right) & (left ^ (left - right))) >= 0;
    }

    public static boolean productFits(long left, long right) {
        return Math.multiplyHigh(left, right) == (left * right) >> 63;
    }

    public static boolean quotientFits(long left, long right) {
        return right != -1 || left != Long.MIN_VALUE;
    }

    private static boolean fits(Operator operator, long left, long right) {
        return switch (operator) {
            case ADD -> sumFits(left, right);
            case SUBTRACT -> differenceFits(left, right);
            case MULTIPLY -> productFits(left, right);
            default -> quotientFits(left, right);
        };
    }

    private static long onLongs(Operator operator, long left, long right) {
        return switch (operator) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY -> left * right;
            case DIVIDE -> Math.floorDiv(left, right);
            default -> Math.floorMod(left, right);
        };
    }

    private static Object bitwise(Operator operator, Object left, Object right) {
        if (operator.isShift() && signum(right) < 0) {
            throw IntegerFaults.negativeShift(operator, left, right);
        } else if (resultBits(operator, left, right) > Limits.INTEGER_BITS + 1) {
            throw IntegerFaults.integerTooLarge();
        }
        BigInteger bits = toBigInteger(left);
        return of(
                switch (operator) {
                    case BIT_OR -> bits.or(toBigInteger(right));
                    case BIT_XOR -> bits.xor(toBigInteger(right));
                    case BIT_AND -> bits.and(toBigInteger(right));
                    case SHIFT_LEFT -> bits.shiftLeft(atMost(right, Integer.MAX_VALUE));
                    default -> bits.shiftRight(atMost(right, Integer.MAX_VALUE));
                });
    }

    private static int atMost(Object natural, int most) {
        return compare(natural, most) < 0 ? (int) toLong(natural) : most;
    }

    private static Object power(Object left, Object right, Runnable pause) {
        BigInteger base = toBigInteger(left);
        BigInteger exponent = toBigInteger(right);
        if (exponent.signum() < 0) {
            throw IntegerFaults.negativeExponent(left, right);
        } else if (base.abs().bitLength() <= 1) {
            return of(base.pow(exponent.signum() == 0 ? 0 : exponent.testBit(0) ? 1 : 2));
        } else if (powerBits(base.abs(), exponent) > Limits.INTEGER_BITS + 1) {
            throw IntegerFaults.integerTooLarge();
        }
        return of(new LongOperations(pause).power(base, exponent.intValueExact()));
    }

    private static long powerBits(BigInteger magnitude, BigInteger exponent) {
        if (magnitude.bitLength() <= 1 || exponent.signum() <= 0) {
            return 1;
        }
        int dropped = Math.max(0, magnitude.bitLength() - Long.SIZE);
        double log2 = dropped + Math.log(magnitude.shiftRight(dropped).doubleValue()) / Math.log(2);
        return (long) Math.min(log2 * exponent.doubleValue() + 1, 1e18);
    }

    private static Object checked(Object integer) {
        if (integer instanceof BigInt big && big.bitLength() > Limits.INTEGER_BITS) {
            throw IntegerFaults.integerTooLarge();
        }
        return integer;
    }
}
