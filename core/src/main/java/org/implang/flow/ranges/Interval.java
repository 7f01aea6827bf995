package org.implang.flow.ranges;

import java.math.BigInteger;
import org.implang.syntax.Operator;

/**
 * The integers from one bound to the other. A bound beyond 62 bits is taken for no bound at all, so nothing here can overflow, and
 * an interval that has both holds only numbers that fit a {@code long}.
 */
public record Interval(long least, long most) {
    private static final long INFINITY = Long.MAX_VALUE;
    private static final long FURTHEST = (1L << 62) - 1;

    public static final Interval ALL = new Interval(-INFINITY, INFINITY);
    static final Interval NONE = new Interval(1, 0);
    static final Interval ZERO = of(0);

    public Interval {
        least = least < -FURTHEST ? -INFINITY : Math.min(least, FURTHEST);
        most = most > FURTHEST ? INFINITY : Math.max(most, -FURTHEST);
    }

    public static Interval of(long value) {
        return new Interval(value, value);
    }

    static Interval of(BigInteger value) {
        return of(value.bitLength() < Long.SIZE ? value.longValue() : value.signum() * INFINITY);
    }

    public boolean isBounded() {
        return least != -INFINITY && most != INFINITY;
    }

    public boolean fitsInt() {
        return least >= Integer.MIN_VALUE && most <= Integer.MAX_VALUE;
    }

    public boolean isSingle() {
        return least == most;
    }

    boolean isEmpty() {
        return least > most;
    }

    boolean includes(Interval other) {
        return other.isEmpty() || (least <= other.least && other.most <= most);
    }

    /** The least interval that includes both. */
    Interval join(Interval other) {
        if (includes(other) || isEmpty()) {
            return isEmpty() ? other : this;
        }
        return new Interval(Math.min(least, other.least), Math.max(most, other.most));
    }

    Interval meet(Interval other) {
        return new Interval(Math.max(least, other.least), Math.min(most, other.most));
    }

    /** Widening with thresholds: a bound that has moved jumps to 0, to the end of 32 bits, or to infinity. */
    Interval widen(Interval next) {
        return new Interval(
                next.least >= least
                        ? least
                        : next.least >= 0 ? 0 : next.least >= -Integer.MAX_VALUE ? -Integer.MAX_VALUE : -INFINITY,
                next.most <= most ? most : next.most <= Integer.MAX_VALUE ? Integer.MAX_VALUE : INFINITY);
    }

    /** Those of its numbers that stand in a relation to some number of the other. */
    Interval where(Operator comparison, Interval other) {
        return switch (comparison) {
            case LESS -> where(Operator.LESS_OR_EQUAL, other.plus(of(-1)));
            case GREATER -> where(Operator.GREATER_OR_EQUAL, other.plus(of(1)));
            case LESS_OR_EQUAL -> new Interval(least, Math.min(most, other.most));
            case GREATER_OR_EQUAL -> new Interval(Math.max(least, other.least), most);
            case EQUAL -> meet(other);
            default ->
                other.isSingle()
                        ? new Interval(least == other.least ? least + 1 : least, most == other.most ? most - 1 : most)
                        : this;
        };
    }

    /** What an operator of exact arithmetic gives, if it does not fail. */
    public Interval apply(Operator operator, Interval right) {
        return switch (operator) {
            case ADD -> plus(right);
            case SUBTRACT -> plus(right.negated());
            case MULTIPLY -> times(right);
            case DIVIDE -> right.least >= 0 && right.most > 0 ? over(Math.max(1, right.least), right.most) : ALL;
            case REMAINDER -> right.least >= 0 && right.most > 0 ? modulo(right) : ALL;
            case POWER -> right.isSingle() && right.least >= 0 && right.least < Long.SIZE ? power(right.least) : ALL;
            case BIT_OR, BIT_XOR ->
                least >= 0 && right.least >= 0 ? new Interval(0, allBits(Math.max(most, right.most))) : anyBits(right);
            case BIT_AND ->
                least < 0 && right.least < 0
                        ? anyBits(right)
                        : new Interval(
                                0, Math.min(least < 0 ? INFINITY : most, right.least < 0 ? INFINITY : right.most));
            case SHIFT_LEFT -> times(right.powersOfTwo());
            case SHIFT_RIGHT -> over(right.powersOfTwo().least, right.powersOfTwo().most);
            default -> throw new AssertionError(operator + " gives no integer");
        };
    }

    Interval negated() {
        return new Interval(-most, -least);
    }

    Interval plus(Interval other) {
        if (isEmpty() || other.isEmpty()) {
            return NONE;
        }
        return new Interval(
                least == -INFINITY || other.least == -INFINITY ? -INFINITY : least + other.least,
                most == INFINITY || other.most == INFINITY ? INFINITY : most + other.most);
    }

    Interval times(Interval other) {
        long a = product(least, other.least);
        long b = product(least, other.most);
        long c = product(most, other.least);
        long d = product(most, other.most);
        return new Interval(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    private static long product(long left, long right) {
        return right == 0 || Math.abs(left) <= INFINITY / Math.abs(right)
                ? left * right
                : INFINITY * Long.signum(left) * Long.signum(right);
    }

    private Interval over(long smallest, long greatest) {
        return new Interval(
                least == -INFINITY ? least : Math.floorDiv(least, least < 0 ? smallest : greatest),
                most == INFINITY ? most : Math.floorDiv(most, most < 0 ? greatest : smallest));
    }

    private Interval modulo(Interval modulus) {
        return new Interval(0, Math.min(modulus.most - 1, least >= 0 ? most : INFINITY));
    }

    private Interval power(long exponent) {
        return exponent == 0 ? of(1) : times(power(exponent - 1));
    }

    /** The least number of the form 2^k - 1 that is at least this one. */
    private static long allBits(long natural) {
        return natural <= 0 ? 0 : -1L >>> Long.numberOfLeadingZeros(natural);
    }

    /** All numbers that need no more bits than those of both intervals. */
    private Interval anyBits(Interval other) {
        long mask = allBits(Math.max(Math.max(most, other.most), ~Math.min(least, other.least)));
        return new Interval(~mask, mask);
    }

    /** 2^n for each of its numbers n that is not negative. */
    private Interval powersOfTwo() {
        return new Interval(
                1L << Math.clamp(least, 0, Long.SIZE - 2), most > Long.SIZE - 2 ? INFINITY : 1L << Math.max(0, most));
    }
}
