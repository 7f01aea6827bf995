package org.implang.values;

import java.math.BigInteger;

/**
 * Natural numbers as arrays of 63-bit digits, least first, with perhaps some zeros on top. Java cannot read the carry
 * flag, so the spare bit of each {@code long} catches the carry.
 */
final class Limbs {
    private static final int BITS = 63;
    private static final long MASK = Long.MAX_VALUE;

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

    static long[] add(long[] left, long[] right) {
        long[] longer = size(left) >= size(right) ? left : right;
        long[] shorter = size(left) >= size(right) ? right : left;
        int common = size(shorter);
        int size = size(longer);
        long[] sum = new long[size + 1];
        long carry = 0;
        for (int i = 0; i < common; i++) {
            long digit = longer[i] + shorter[i] + carry;
            sum[i] = digit & MASK;
            carry = digit >>> BITS;
        }
        for (int i = common; i < size; i++) {
            long digit = longer[i] + carry;
            sum[i] = digit & MASK;
            carry = digit >>> BITS;
        }
        sum[size] = carry;
        return sum;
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

    static long[] multiply(long[] limbs, long factor) {
        int size = size(limbs);
        long[] product = new long[size + 1];
        long carry = 0;
        for (int i = 0; i < size; i++) {
            long low = limbs[i] * factor;
            long digit = (low & MASK) + carry;
            product[i] = digit & MASK;
            carry = ((Math.multiplyHigh(limbs[i], factor) << 1) | (low >>> BITS)) + (digit >>> BITS);
        }
        product[size] = carry;
        return product;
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
