package org.implang.values.integers;

/**
 * An unsigned word to divide two words by, which Java has no instruction for. The high word must be less than the
 * divisor. It multiplies by a reciprocal, after Möller and Granlund, "Improved division by invariant integers" (2011).
 *
 * @param shift what moves the top bit of the value to the top of the word
 * @param reciprocal ⌊(2^128 - 1) / d⌋ - 2^64, of the shifted value
 */
public record Divisor(long value, int shift, long reciprocal) {
    private static final int HALF = Integer.SIZE;
    private static final long LOW_HALF = 0xFFFF_FFFFL;

    public static Divisor of(long value) {
        int shift = Long.numberOfLeadingZeros(value);
        long divisor = value << shift;
        // Long division, in digits of half a word.
        long first = digit(~divisor, divisor);
        long second = digit((~divisor << HALF | LOW_HALF) - first * divisor, divisor);
        return new Divisor(value, shift, first << HALF | second);
    }

    /** The quotient of a word with a digit of ones after it. The estimate from the leading digit is at most two too large. */
    private static long digit(long word, long divisor) {
        long leading = divisor >>> HALF;
        long digit = Long.divideUnsigned(word, leading);
        long rest = word - digit * leading;
        while (rest <= LOW_HALF
                && (digit > LOW_HALF
                        || Long.compareUnsigned(digit * (divisor & LOW_HALF), rest << HALF | LOW_HALF) > 0)) {
            digit--;
            rest += leading;
        }
        return digit;
    }

    public long quotient(long high, long low) {
        return divide(high, low, true);
    }

    public long remainder(long high, long low) {
        return divide(high, low, false);
    }

    private long divide(long highWord, long lowWord, boolean forQuotient) {
        long divisor = value << shift;
        long high = highWord << shift | lowWord >>> 1 >>> (Long.SIZE - 1 - shift);
        long low = lowWord << shift;
        long fraction = reciprocal * high + low;
        long quotient = Math.unsignedMultiplyHigh(reciprocal, high) + high + 1 + Wide.below(fraction, low);
        long rest = low - quotient * divisor;
        long excess = Wide.below(fraction, rest);
        rest += divisor & -excess;
        if (Long.compareUnsigned(rest, divisor) >= 0) {
            return forQuotient ? quotient - excess + 1 : (rest - divisor) >>> shift;
        }
        return forQuotient ? quotient - excess : rest >>> shift;
    }
}
