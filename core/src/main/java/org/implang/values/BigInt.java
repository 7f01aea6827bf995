package org.implang.values;

import java.math.BigInteger;
import java.util.Arrays;
import org.implang.syntax.Limits;
import org.implang.syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * An integer that does not fit in 64 bits.
 *
 * <p>{@link BigInteger} works 32 bits at a time, and so adds at half the speed of other languages. Sums, differences and
 * products with a small number are what loops repeat, so those are done here, on {@link Limbs}. Everything else is left
 * to {@code BigInteger}. A value keeps the form that was last needed, and only that, so that it holds what it is charged for.
 *
 * <p>It never changes, unless its holders are {@linkplain #counted counted} like an array's. Then its one holder may overwrite it. Whoever keeps it
 * without counting must call {@link #escaped}.
 */
public final class BigInt {
    private static final int UNCOUNTED = -1;

    /** Below this many limbs, a new number costs next to nothing. */
    private static final int FEWEST_TO_REUSE = 8;

    private int holders = UNCOUNTED;
    private final int signum;

    /** What lets modular arithmetic use it without looking at its form: see {@link #isUnsignedLong} and {@link #isTwoToThe64}. */
    private final long lowBits;

    private final boolean twoToThe64;

    /** The limbs of the magnitude, or a {@code BigInteger}. Null if {@link #lowBits} says it all. */
    private volatile @Nullable Object form;

    private BigInt(long unsigned) {
        this.signum = 1;
        this.lowBits = unsigned;
        this.twoToThe64 = false;
    }

    private BigInt(int signum, Object form, int bitLength, long low) {
        this.signum = signum;
        this.lowBits = signum > 0 && bitLength == Long.SIZE ? low : 0;
        this.twoToThe64 = signum > 0 && bitLength == Long.SIZE + 1 && low == 0;
        this.form = form;
    }

    /** A number from 2^63 to 2^64 - 1, given as a negative {@code long}. */
    public static BigInt ofUnsigned(long bits) {
        return new BigInt(bits);
    }

    /** Starts to count the holders of a result that nobody has seen yet. */
    public static Object counted(Object fresh) {
        if (fresh instanceof BigInt big) {
            big.holders = 0;
        }
        return fresh;
    }

    public static Object escaped(Object value) {
        if (value instanceof BigInt big && big.holders != UNCOUNTED) {
            big.holders = UNCOUNTED;
        }
        return value;
    }

    public void countHolders(int more) {
        if (holders != UNCOUNTED) {
            holders += more;
        }
    }

    /** Becomes its own sum or product with another value, if it has one holder, and only its magnitude grows. Says whether it did. */
    public boolean absorb(Operator operator, Object other) {
        if (holders != 1
                || !(form instanceof long[] limbs)
                || limbs.length < FEWEST_TO_REUSE
                || !Integers.isInteger(other)
                || Math.max(Integers.bitLength(other), bitLength()) > Limits.INTEGER_BITS - Long.SIZE) {
            return false;
        } else if (operator == Operator.ADD && Integers.signum(other) == signum) {
            form = Limbs.addTo(limbs, magnitude(other));
            return true;
        } else if (operator == Operator.MULTIPLY && isOneLimb(other) && Integers.signum(other) > 0) {
            form = Limbs.multiplyIn(limbs, Integers.toLong(other));
            return true;
        }
        return false;
    }

    public boolean isUnsignedLong() {
        return lowBits != 0;
    }

    public boolean isTwoToThe64() {
        return twoToThe64;
    }

    /** Of one of those two kinds of number. */
    public long lowBits() {
        return lowBits;
    }

    private Object form() {
        Object known = form;
        return known != null ? known : new long[] {lowBits & Long.MAX_VALUE, 1};
    }

    /** A {@code Long} if the value fits one. */
    static Object of(BigInteger value) {
        return value.bitLength() < Long.SIZE
                ? (Object) value.longValue()
                : new BigInt(value.signum(), value, value.bitLength(), value.longValue());
    }

    private static Object of(int signum, long[] magnitude) {
        int size = Limbs.size(magnitude);
        if (size <= 1) {
            return size == 0 ? 0L : signum * magnitude[0];
        }
        boolean isLeastLong = signum < 0 && size == 2 && magnitude[0] == 0 && magnitude[1] == 1;
        return isLeastLong
                ? (Object) Long.MIN_VALUE
                : new BigInt(
                        signum,
                        size + 2 < magnitude.length ? Arrays.copyOf(magnitude, size) : magnitude,
                        Limbs.bitLength(magnitude),
                        magnitude[0] | magnitude[1] << (Long.SIZE - 1));
    }

    static Object add(Object left, Object right) {
        return sum(Integers.signum(left), magnitude(left), Integers.signum(right), magnitude(right));
    }

    static Object subtract(Object left, Object right) {
        return sum(Integers.signum(left), magnitude(left), -Integers.signum(right), magnitude(right));
    }

    private static Object sum(int leftSign, long[] left, int rightSign, long[] right) {
        if (leftSign == rightSign) {
            return of(
                    leftSign,
                    Limbs.size(left) >= Limbs.size(right)
                            ? Limbs.addTo(Limbs.copy(left), right)
                            : Limbs.addTo(Limbs.copy(right), left));
        }
        return Limbs.compare(left, right) >= 0
                ? of(leftSign, Limbs.subtract(left, right))
                : of(rightSign, Limbs.subtract(right, left));
    }

    static Object multiply(Object left, Object right, Runnable pause) {
        Object small = isOneLimb(right) ? right : left;
        if (!isOneLimb(small)) {
            return of(new LongOperations(pause).multiply(Integers.toBigInteger(left), Integers.toBigInteger(right)));
        }
        long[] large = magnitude(isOneLimb(right) ? left : right);
        return of(
                Integers.signum(left) * Integers.signum(right),
                Limbs.multiplyIn(Limbs.copy(large), Math.abs(Integers.toLong(small))));
    }

    private static boolean isOneLimb(Object integer) {
        return Integers.isSmall(integer) && Integers.toLong(integer) != Long.MIN_VALUE;
    }

    static int compare(Object left, Object right) {
        int sign = Integers.signum(left);
        if (sign != Integers.signum(right) || Integers.isSmall(left) || Integers.isSmall(right)) {
            // A big integer lies further from zero than any small one.
            return left instanceof BigInt ? sign : -Integers.signum(right);
        }
        return sign * Limbs.compare(magnitude(left), magnitude(right));
    }

    private static long[] magnitude(Object integer) {
        if (!(integer instanceof BigInt big)) {
            return isOneLimb(integer) ? new long[] {Math.abs(Integers.toLong(integer))} : new long[] {0, 1};
        }
        Object known = big.form();
        if (known instanceof BigInteger boxed) {
            known = Limbs.of(boxed.abs());
            big.form = known;
        }
        return (long[]) known;
    }

    BigInteger toBigInteger() {
        Object known = form();
        if (known instanceof long[] limbs) {
            known = Limbs.toBigInteger(signum, limbs);
            form = known;
        }
        return (BigInteger) known;
    }

    int signum() {
        return signum;
    }

    /** Of the magnitude. */
    int bitLength() {
        return form() instanceof long[] limbs
                ? Limbs.bitLength(limbs)
                : toBigInteger().abs().bitLength();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BigInt big && compare(this, big) == 0;
    }

    @Override
    public int hashCode() {
        return signum * bitLength();
    }

    @Override
    public String toString() {
        return toBigInteger().toString();
    }
}
