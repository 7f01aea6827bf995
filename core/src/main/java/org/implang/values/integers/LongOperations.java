package org.implang.values.integers;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/**
 * Multiplies, divides and prints integers of millions of bits in pieces of a few milliseconds, with a pause between them. {@link
 * BigInteger} would take seconds, and nothing can interrupt it.
 */
record LongOperations(Runnable pause) {
    private static final int PIECE_BITS = 1 << 17;

    BigInteger multiply(BigInteger a, BigInteger b) {
        if (isQuick(a.bitLength(), b.bitLength())) {
            return a.multiply(b);
        }
        pause.run();
        if (a.bitLength() < b.bitLength()) {
            return multiply(b, a);
        }
        int half = a.bitLength() / 2;
        BigInteger aHigh = a.shiftRight(half);
        BigInteger aLow = below(a, aHigh, half);
        if (b.bitLength() <= half) {
            return multiply(aHigh, b).shiftLeft(half).add(multiply(aLow, b));
        }
        // Karatsuba's three products.
        BigInteger bHigh = b.shiftRight(half);
        BigInteger bLow = below(b, bHigh, half);
        BigInteger high = multiply(aHigh, bHigh);
        BigInteger low = multiply(aLow, bLow);
        BigInteger middle =
                multiply(aHigh.add(aLow), bHigh.add(bLow)).subtract(high).subtract(low);
        return high.shiftLeft(half).add(middle).shiftLeft(half).add(low);
    }

    /** The quotient, rounded towards zero, and the remainder. */
    BigInteger[] divide(BigInteger a, BigInteger b) {
        int quotientBits = a.bitLength() - b.bitLength();
        if (isQuick(quotientBits, b.bitLength())) {
            return a.divideAndRemainder(b);
        }
        pause.run();
        if (a.signum() < 0 || b.signum() < 0) {
            BigInteger[] natural = divide(a.abs(), b.abs());
            return new BigInteger[] {
                a.signum() == b.signum() ? natural[0] : natural[0].negate(),
                a.signum() < 0 ? natural[1].negate() : natural[1]
            };
        } else if (quotientBits > b.bitLength() / 2) {
            // Long division, with two digits.
            int half = quotientBits / 2;
            BigInteger top = a.shiftRight(half);
            BigInteger[] first = divide(top, b);
            BigInteger[] second = divide(first[1].shiftLeft(half).add(below(a, top, half)), b);
            return new BigInteger[] {first[0].shiftLeft(half).add(second[0]), second[1]};
        }
        // The leading bits give a quotient that is at most a little too large.
        int dropped = b.bitLength() - quotientBits - 2;
        BigInteger quotient = divide(a.shiftRight(dropped), b.shiftRight(dropped))[0];
        BigInteger remainder = a.subtract(multiply(quotient, b));
        for (; remainder.signum() < 0; remainder = remainder.add(b)) {
            quotient = quotient.subtract(BigInteger.ONE);
        }
        return new BigInteger[] {quotient, remainder};
    }

    /** The base must not be 0. */
    BigInteger power(BigInteger base, int exponent) {
        int twos = base.getLowestSetBit();
        BigInteger odd = base.shiftRight(twos);
        if (exponent <= 1 || (long) (odd.bitLength() - 1) * exponent <= PIECE_BITS) {
            return odd.pow(exponent).shiftLeft(twos * exponent);
        }
        BigInteger root = power(odd, exponent / 2);
        BigInteger square = multiply(root, root);
        return (exponent % 2 == 0 ? square : multiply(square, odd)).shiftLeft(twos * exponent);
    }

    String digits(BigInteger value) {
        return digits(value, new HashMap<>());
    }

    private String digits(BigInteger value, Map<Integer, BigInteger> powersOfTen) {
        if (value.bitLength() <= PIECE_BITS) {
            return value.toString();
        }
        pause.run();
        int count = Integer.highestOneBit(value.bitLength() / 5);
        BigInteger[] parts = divide(value, powersOfTen.computeIfAbsent(count, _ -> power(BigInteger.TEN, count)));
        String low = digits(parts[1].abs(), powersOfTen);
        return digits(parts[0], powersOfTen) + "0".repeat(count - low.length()) + low;
    }

    private static boolean isQuick(long bits, long otherBits) {
        return bits * otherBits <= (long) PIECE_BITS * PIECE_BITS;
    }

    private static BigInteger below(BigInteger whole, BigInteger high, int bits) {
        return whole.subtract(high.shiftLeft(bits));
    }
}
