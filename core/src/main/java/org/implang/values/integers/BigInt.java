package org.implang.values.integers;

import java.math.BigInteger;
import java.util.Arrays;
import org.implang.syntax.Limits;
import org.implang.syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * An integer that does not fit in 64 bits.
 *
 * <p>{@link BigInteger} works 32 bits at a time, and so at half the speed of other languages or less. So the school's
 * methods are done here, on {@link Limbs}, and only products and quotients of two very long numbers are left to it. A value keeps the form that was last needed, and only that, so that it holds what it is charged for.
 *
 * <p>It never changes, unless its holders are {@linkplain #counted counted} like an array's. Then its one holder may overwrite it. Whoever keeps it
 * without counting must call {@link #escaped}.
 */
public final class BigInt {
    private static final int UNCOUNTED = -1;

    /** Below this many limbs, a new number costs next to nothing. */
    private static final int FEWEST_TO_REUSE = 8;

    /** Where both numbers have more bits than this, {@code BigInteger}'s cleverer methods win. */
    private static final int LONG_FACTOR = 16_000;

    /** The greatest product of two lengths in bits that is worked out with no pause. */
    private static final long QUICK = 1L << 33;

    private int holders = UNCOUNTED;
    private final int signum;

    /** The words of a {@link Wide} number. Both are 0 in a longer one. */
    final long high;

    final long low;

    /** The limbs of the magnitude, or a {@code BigInteger}. Null if the two words say it all. */
    private volatile @Nullable Object form;

    BigInt(long high, long low) {
        this.signum = high < 0 ? -1 : 1;
        this.high = high;
        this.low = low;
    }

    private BigInt(int signum, Object form) {
        this.signum = signum;
        this.high = 0;
        this.low = 0;
        this.form = form;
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

    boolean isWide() {
        return (high | low) != 0;
    }

    private Object form() {
        Object known = form;
        if (known != null) {
            return known;
        }
        long top = signum < 0 ? -high - (low == 0 ? 0 : 1) : high;
        long bottom = signum * low;
        return new long[] {
            bottom & Limbs.MASK, (top << 1 | bottom >>> Limbs.BITS) & Limbs.MASK, top >>> (Limbs.BITS - 1)
        };
    }

    /** A {@code Long} if the value fits one. */
    static Object of(BigInteger value) {
        if (value.bitLength() < Long.SIZE) {
            return value.longValue();
        }
        return value.bitLength() <= Wide.BITS
                ? new BigInt(value.shiftRight(Long.SIZE).longValue(), value.longValue())
                : new BigInt(value.signum(), value);
    }

    private static Object of(int signum, long[] magnitude) {
        int size = Limbs.size(magnitude);
        if (size <= 1) {
            return size == 0 ? 0L : signum * magnitude[0];
        } else if (size == 2) {
            long high = magnitude[1] >>> 1;
            long low = magnitude[1] << Limbs.BITS | magnitude[0];
            return Wide.of(signum < 0 ? -high - (low == 0 ? 0 : 1) : high, signum * low);
        }
        return new BigInt(signum, size + 2 < magnitude.length ? Arrays.copyOf(magnitude, size) : magnitude);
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
            return suitsLimbs(Integers.bitLength(left), Integers.bitLength(right))
                    ? of(
                            Integers.signum(left) * Integers.signum(right),
                            Limbs.multiply(magnitude(left), magnitude(right)))
                    : of(new LongOperations(pause).multiply(Integers.toBigInteger(left), Integers.toBigInteger(right)));
        }
        long[] large = magnitude(isOneLimb(right) ? left : right);
        return of(Integers.signum(left) * Integers.signum(right), Limbs.times(large, Math.abs(Integers.toLong(small))));
    }

    /** The quotient rounds down, so the remainder has the divisor's sign. */
    static Object divide(Object left, Object right, boolean forQuotient, Runnable pause) {
        int sign = Integers.signum(left);
        Object quotient;
        Object remainder;
        if (suitsLimbs(Integers.resultBits(Operator.DIVIDE, left, right), Integers.bitLength(right))) {
            long[] inexact = forQuotient ? LongDivision.shortQuotient(magnitude(left), magnitude(right)) : null;
            if (inexact != null) {
                return sign == Integers.signum(right) ? of(1, inexact) : subtract(of(-1, inexact), 1L);
            }
            LongDivision division = LongDivision.of(magnitude(left), magnitude(right));
            quotient = of(sign * Integers.signum(right), division.quotient());
            remainder = of(sign, division.remainder());
        } else {
            BigInteger[] both =
                    new LongOperations(pause).divide(Integers.toBigInteger(left), Integers.toBigInteger(right));
            quotient = of(both[0]);
            remainder = of(both[1]);
        }
        if (Integers.signum(remainder) == -Integers.signum(right)) {
            return forQuotient ? subtract(quotient, 1L) : add(remainder, right);
        }
        return forQuotient ? quotient : remainder;
    }

    private static boolean suitsLimbs(long bits, long otherBits) {
        return Math.min(bits, otherBits) <= LONG_FACTOR && bits * otherBits <= QUICK;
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
    public int bitLength() {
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
