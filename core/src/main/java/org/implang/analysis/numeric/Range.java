package org.implang.analysis.numeric;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The integers between two bounds, perhaps without 0. A null bound is infinite. Signs, constants and intervals are all such sets, so they
 * share their arithmetic. Unlike the optimiser's intervals, it is exact beyond 64 bits.
 */
public record Range(@Nullable BigInteger least, @Nullable BigInteger most, boolean skipsZero) {
    public static final Range ALL = new Range(null, null, false);
    public static final Range EMPTY = new Range(BigInteger.ONE, BigInteger.ZERO, false);
    static final Range ZERO = of(BigInteger.ZERO);
    static final Range NATURAL = of(BigInteger.ZERO, null);
    static final Range POSITIVE = of(BigInteger.ONE, null);
    static final Range NEGATIVE = of(null, BigInteger.ONE.negate());
    static final Range NOT_ZERO = new Range(null, null, true);

    /** A longer bound is given up, or a row of squarings would fill the memory. */
    static final int LONGEST_BITS = 1 << 10;

    public static Range of(BigInteger value) {
        return of(value, value);
    }

    public static Range of(@Nullable BigInteger least, @Nullable BigInteger most) {
        if (least != null && most != null && least.compareTo(most) > 0) {
            return EMPTY;
        }
        return new Range(kept(least, 1), kept(most, -1), false);
    }

    private static @Nullable BigInteger kept(@Nullable BigInteger bound, int inwards) {
        return bound == null || bound.bitLength() <= LONGEST_BITS
                ? bound
                : bound.signum() == inwards ? BigInteger.valueOf(inwards) : null;
    }

    public boolean isEmpty() {
        return least != null && most != null && least.compareTo(most) > 0;
    }

    /** Its only member, if it has just one. */
    public @Nullable BigInteger single() {
        return least != null && least.equals(most) ? least : null;
    }

    boolean hasZero() {
        return !skipsZero && (least == null || least.signum() <= 0) && (most == null || most.signum() >= 0);
    }

    public boolean isWithin(Range other) {
        return meet(other).equals(this);
    }

    public Range join(Range other) {
        if (isEmpty() || other.isEmpty()) {
            return isEmpty() ? other : this;
        }
        Range hull = of(
                least == null || other.least == null ? null : least.min(other.least),
                most == null || other.most == null ? null : most.max(other.most));
        return hasZero() || other.hasZero() ? hull : hull.withoutZero();
    }

    public Range meet(Range other) {
        Range both = of(
                least == null ? other.least : other.least == null ? least : least.max(other.least),
                most == null ? other.most : other.most == null ? most : most.min(other.most));
        return skipsZero || other.skipsZero ? both.withoutZero() : both;
    }

    private Range withoutZero() {
        if (!hasZero()) {
            return this;
        }
        return BigInteger.ZERO.equals(least)
                ? of(BigInteger.ONE, most)
                : BigInteger.ZERO.equals(most) ? of(least, BigInteger.ONE.negate()) : new Range(least, most, true);
    }

    /** Its negative, zero and positive parts, as far as it has them. */
    Stream<Range> bySign() {
        return Stream.of(NEGATIVE, ZERO, POSITIVE).map(this::meet).filter(it -> !it.isEmpty());
    }

    Range negated() {
        return isEmpty()
                ? this
                : new Range(most == null ? null : most.negate(), least == null ? null : least.negate(), skipsZero);
    }

    Range plus(Range other) {
        if (isEmpty() || other.isEmpty() || other.equals(ZERO) || equals(ZERO)) {
            return isEmpty() || other.equals(ZERO) ? this : other;
        }
        return of(
                least == null || other.least == null ? null : least.add(other.least),
                most == null || other.most == null ? null : most.add(other.most));
    }

    /** Applies an operation to each pair of parts of one sign. */
    Range byCases(Range other, BinaryOperator<Range> operation) {
        return bySign().flatMap(own -> other.bySign().map(theirs -> operation.apply(own, theirs)))
                .reduce(EMPTY, Range::join);
    }

    Range times(Range other) {
        return byCases(other, (a, b) -> {
            if (a.equals(ZERO) || b.equals(ZERO)) {
                return ZERO;
            }
            Range x = a.magnitude();
            Range y = b.magnitude();
            Range product = of(
                    x.lowest().multiply(y.lowest()), x.most == null || y.most == null ? null : x.most.multiply(y.most));
            return a.isNegative() == b.isNegative() ? product : product.negated();
        });
    }

    /** This and the next two are for a part of one sign. */
    boolean isNegative() {
        return most != null && most.signum() < 0;
    }

    Range magnitude() {
        return isNegative() ? negated() : this;
    }

    BigInteger lowest() {
        return Objects.requireNonNull(least);
    }

    /** The integers whose product with a factor lies in this. */
    Range dividedExactly(BigInteger factor) {
        if (factor.signum() < 0) {
            return negated().dividedExactly(factor.negate());
        }
        return isEmpty()
                ? this
                : of(
                                least == null
                                        ? null
                                        : floor(least.negate(), factor).negate(),
                                most == null ? null : floor(most, factor))
                        .meet(skipsZero ? NOT_ZERO : ALL);
    }

    /** By a positive divisor. */
    static BigInteger floor(BigInteger dividend, BigInteger divisor) {
        return dividend.subtract(dividend.mod(divisor)).divide(divisor);
    }

    /** As the book writes an interval. */
    String text() {
        return "[" + (least == null ? "-∞" : least) + ", " + (most == null ? "+∞" : most) + "]";
    }

    /** Conditions of {@code imp} that say as much of an expression as the bounds do. */
    List<String> conditions(String subject) {
        return single() != null
                ? List.of(subject + " == " + least)
                : Stream.concat(
                                Stream.ofNullable(least).map(it -> subject + " >= " + it),
                                Stream.ofNullable(most).map(it -> subject + " <= " + it))
                        .toList();
    }
}
