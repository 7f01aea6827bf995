package org.implang.values.integers;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The quotient and the remainder of two natural numbers in {@link Limbs}, by Knuth's algorithm D. Both are new arrays. */
@SuppressWarnings("ArrayRecordComponent") // it is taken apart at once, and never compared
record LongDivision(long[] quotient, long[] remainder) {
    static LongDivision of(long[] dividend, long[] divisor) {
        int size = Limbs.size(divisor);
        if (size == 1) {
            return byLimb(dividend, divisor[0]);
        } else if (Limbs.size(dividend) < size) {
            return new LongDivision(new long[0], Limbs.copy(dividend));
        }
        // With the divisor's top limb full, its two leading limbs give each digit, or rarely one more.
        long scale = 1L << (Long.numberOfLeadingZeros(divisor[size - 1]) - 1);
        long[] by = Limbs.multiplyIn(Arrays.copyOf(divisor, size), scale);
        long[] rest = Limbs.times(dividend, scale);
        long[] quotient = new long[rest.length - size];
        Divisor leading = Divisor.of(by[size - 1]);
        for (int at = quotient.length - 1; at >= 0; at--) {
            long digit = estimate(rest, at + size, leading, by[size - 2]);
            if (subtractProduct(rest, at, by, digit) > rest[at + size]) {
                Limbs.addProduct(rest, at, by, size, 1);
                digit--;
            }
            quotient[at] = digit;
        }
        long[] remainder = Arrays.copyOf(rest, size);
        int shift = Long.numberOfTrailingZeros(scale);
        for (int i = 0; i < size; i++) {
            long above = i + 1 < size ? rest[i + 1] << (Limbs.BITS - shift) : 0;
            remainder[i] = (rest[i] >>> shift | above) & Limbs.MASK;
        }
        return new LongDivision(quotient, remainder);
    }

    /** The quotient of a division that leaves a remainder, if the leading limbs alone settle it. Otherwise null. */
    static long @Nullable [] shortQuotient(long[] dividend, long[] divisor) {
        int size = Limbs.size(divisor);
        int dropped = size - (Limbs.size(dividend) - size) - 3;
        if (dropped <= 0 || Limbs.size(dividend) < size) {
            return null;
        }
        LongDivision leading =
                of(Arrays.copyOfRange(dividend, dropped, dividend.length), Arrays.copyOfRange(divisor, dropped, size));
        // The dropped limbs of the divisor take less than the quotient from this remainder.
        return Limbs.compare(leading.remainder(), leading.quotient()) > 0 ? leading.quotient() : null;
    }

    private static LongDivision byLimb(long[] dividend, long limb) {
        Divisor divisor = Divisor.of(limb);
        long[] quotient = new long[Limbs.size(dividend)];
        long rest = 0;
        for (int i = quotient.length - 1; i >= 0; i--) {
            long low = rest << Limbs.BITS | dividend[i];
            quotient[i] = divisor.quotient(rest >>> 1, low);
            rest = low - quotient[i] * limb;
        }
        return new LongDivision(quotient, new long[] {rest});
    }

    private static long estimate(long[] rest, int top, Divisor leading, long second) {
        long low = rest[top] << Limbs.BITS | rest[top - 1];
        long digit = rest[top] == leading.value() ? Limbs.MASK : leading.quotient(rest[top] >>> 1, low);
        for (long left = low - digit * leading.value(); left >= 0; left += leading.value()) {
            long high = Math.unsignedMultiplyHigh(digit, second << 1);
            if (high < left || (high == left && (digit * second & Limbs.MASK) <= rest[top - 2])) {
                break;
            }
            digit--;
        }
        return digit;
    }

    /** Gives what is left to take from the next limb. */
    private static long subtractProduct(long[] from, int offset, long[] limbs, long factor) {
        long doubled = factor << 1;
        long borrow = 0;
        for (int i = 0; i < limbs.length; i++) {
            long limb = limbs[i];
            long low = ((limb * doubled) >>> 1) + borrow;
            long digit = from[offset + i] - (low & Limbs.MASK);
            from[offset + i] = digit & Limbs.MASK;
            borrow = Math.unsignedMultiplyHigh(limb, doubled) + (low >>> Limbs.BITS) + (digit >>> Limbs.BITS);
        }
        return borrow;
    }
}
