package org.implang.values.integers;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Natural numbers as arrays of 63-bit digits, least first, with perhaps some zeros on top. Java cannot read the carry
 * flag, so the spare bit of each {@code long} catches the carry.
 */
final class Limbs {
    static final int BITS = 63;
    static final long MASK = Long.MAX_VALUE;

    /** A number that grows in place gets this many limbs at a time. */
    private static final int GROWTH = 8;

    private Limbs() {}

    static int size(long[] limbs) {
        int size = limbs.length;
        while (size > 0 && limbs[size - 1] == 0) {
            size--;
        }
        return size;
    }

    static int bitLength(long[] limbs) {
        int size = size(limbs);
        return size == 0 ? 0 : (size - 1) * BITS + Long.SIZE - Long.numberOfLeadingZeros(limbs[size - 1]);
    }

    static int compare(long[] left, long[] right) {
        int size = size(left);
        if (size != size(right)) {
            return Integer.compare(size, size(right));
        }
        for (int i = size - 1; i >= 0; i--) {
            if (left[i] != right[i]) {
                return Long.compare(left[i], right[i]);
            }
        }
        return 0;
    }

    /** With room for a carry. {@code Arrays.copyOf} would often clone, which is slow in a native image. */
    static long[] copy(long[] limbs) {
        int size = size(limbs);
        long[] copy = new long[size + 1];
        System.arraycopy(limbs, 0, copy, 0, size);
        return copy;
    }

    /** Adds in place, and gives the limbs, which are others if they were too few. */
    static long[] addTo(long[] limbs, long[] term) {
        long[] sum = limbs.length >= size(term) ? limbs : Arrays.copyOf(limbs, term.length);
        long carry = 0;
        int i = 0;
        // The compiler drops the bounds checks only where the loop's test makes them.
        for (; i < term.length && i < sum.length; i++) {
            long digit = sum[i] + term[i] + carry;
            sum[i] = digit & MASK;
            carry = digit >>> BITS;
        }
        for (; carry != 0 && i < sum.length; i++) {
            sum[i] = (sum[i] + 1) & MASK;
            carry = sum[i] == 0 ? 1 : 0;
        }
        return withCarry(sum, carry);
    }

    private static long[] withCarry(long[] limbs, long carry) {
        if (carry == 0) {
            return limbs;
        }
        long[] longer = Arrays.copyOf(limbs, limbs.length + GROWTH);
        longer[limbs.length] = carry;
        return longer;
    }

    /** The left one must be the greater. */
    static long[] subtract(long[] left, long[] right) {
        int common = size(right);
        long[] difference = new long[size(left)];
        long borrow = 0;
        for (int i = 0; i < difference.length; i++) {
            long digit = left[i] - (i < common ? right[i] : 0) - borrow;
            difference[i] = digit & MASK;
            borrow = digit >>> BITS;
        }
        return difference;
    }

    /** The product with one limb, with room for a carry. */
    static long[] times(long[] limbs, long factor) {
        int size = size(limbs);
        long[] product = new long[size + 1];
        product[size] = multiplyTo(product, limbs, size, factor);
        return product;
    }

    /** Multiplies in place, and gives the limbs, which are others if they were too few. */
    static long[] multiplyIn(long[] limbs, long factor) {
        return withCarry(limbs, multiplyTo(limbs, limbs, limbs.length, factor));
    }

    /** Gives the carry. The factor is doubled, so that the high word of each partial product is its carry. */
    private static long multiplyTo(long[] product, long[] limbs, int count, long factor) {
        long doubled = factor << 1;
        long carry = 0;
        for (int i = 0; i < count; i++) {
            long limb = limbs[i];
            long digit = ((limb * doubled) >>> 1) + carry;
            product[i] = digit & MASK;
            carry = Math.unsignedMultiplyHigh(limb, doubled) + (digit >>> BITS);
        }
        return carry;
    }

    static long[] multiply(long[] left, long[] right) {
        int size = size(left);
        long[] product = new long[size + size(right)];
        for (int i = 0; i + size < product.length; i++) {
            product[i + size] = addProduct(product, i, left, size, right[i]);
        }
        return product;
    }

    /** Adds a multiple of the first limbs of a number, from an offset on, and gives the carry. */
    static long addProduct(long[] to, int offset, long[] limbs, int count, long factor) {
        long doubled = factor << 1;
        long carry = 0;
        for (int i = 0; i < count; i++) {
            long limb = limbs[i];
            long low = ((limb * doubled) >>> 1) + to[offset + i];
            long digit = (low & MASK) + carry;
            to[offset + i] = digit & MASK;
            carry = Math.unsignedMultiplyHigh(limb, doubled) + (low >>> BITS) + (digit >>> BITS);
        }
        return carry;
    }

    static long[] of(BigInteger natural) {
        byte[] bytes = natural.toByteArray();
        long[] limbs = new long[bytes.length * Byte.SIZE / BITS + 2];
        for (int i = 0, limb = 0, shift = 0; i < bytes.length; i++, shift += Byte.SIZE) {
            if (shift >= BITS) {
                shift -= BITS;
                limb++;
            }
            long octet = Byte.toUnsignedLong(bytes[bytes.length - 1 - i]);
            limbs[limb] |= (octet << shift) & MASK;
            limbs[limb + 1] = octet >>> (BITS - shift);
        }
        return limbs;
    }

    static BigInteger toBigInteger(int signum, long[] limbs) {
        byte[] bytes = new byte[(bitLength(limbs) + Byte.SIZE - 1) / Byte.SIZE];
        for (int i = 0, limb = 0, shift = 0; i < bytes.length; i++, shift += Byte.SIZE) {
            if (shift >= BITS) {
                shift -= BITS;
                limb++;
            }
            long above = limb + 1 < limbs.length ? limbs[limb + 1] << (BITS - shift) : 0;
            bytes[bytes.length - 1 - i] = (byte) ((limbs[limb] >>> shift) | above);
        }
        return new BigInteger(signum, bytes);
    }
}
