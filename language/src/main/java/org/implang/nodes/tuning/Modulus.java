package org.implang.nodes.tuning;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.implang.values.BigInt;
import org.implang.values.Integers;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic modulo a number from 1 to 2^64, on unsigned {@code long}s. Java cannot divide 128 bits, so a product is reduced by
 * multiplying with a reciprocal, after Möller and Granlund, "Improved division by invariant integers" (2011).
 *
 * @param value 0 stands for 2^64
 * @param shift what moves the top bit of the value to the top of the word
 */
record Modulus(long value, int shift, long reciprocal) {
    /** Keeps the last modulus. The compiler knows it for as long as it has been the only one. */
    static final class Cache {
        @CompilationFinal
        private @Nullable Modulus only;

        @CompilationFinal
        private boolean varies;

        private Modulus last = new Modulus(0, 0, 0);

        Modulus of(Object modulus) {
            long value = bits(modulus);
            if (!varies) {
                Modulus known = only;
                if (known != null && known.value == value) {
                    return known;
                }
                CompilerDirectives.transferToInterpreterAndInvalidate();
                varies = known != null;
                only = make(value);
            }
            Modulus recent = last;
            if (recent.value != value) {
                recent = make(value);
                last = recent;
            }
            return recent;
        }
    }

    /** The reciprocal is ⌊(2^128 - 1) / d⌋ - 2^64, by long division. */
    @TruffleBoundary
    private static Modulus make(long value) {
        int shift = value == 0 ? 0 : Long.numberOfLeadingZeros(value);
        long divisor = value << shift;
        long rest = ~divisor;
        long quotient = 0;
        for (int bit = 0; bit < Long.SIZE; bit++) {
            boolean carry = rest < 0;
            rest = rest << 1 | 1;
            boolean goes = carry || Long.compareUnsigned(rest, divisor) >= 0;
            rest -= goes ? divisor : 0;
            quotient = quotient << 1 | (goes ? 1 : 0);
        }
        return new Modulus(value, shift, quotient);
    }

    static boolean isModulus(Object value) {
        return value instanceof BigInt big
                ? big.isUnsignedLong() || big.isTwoToThe64()
                : Integers.isSmall(value) && Integers.toLong(value) > 0;
    }

    /** Whether an integer can be an {@link #operand} under a modulus. */
    static boolean takes(Object integer, Object modulus) {
        return integer instanceof BigInt big
                ? big.isUnsignedLong()
                : Integers.toLong(integer) >= 0 || !(modulus instanceof BigInt large) || large.isTwoToThe64();
    }

    private static long bits(Object integer) {
        return integer instanceof BigInt big ? big.lowBits() : Integers.toLong(integer);
    }

    /** An unsigned number that is congruent to the integer. */
    long operand(Object integer) {
        return integer instanceof BigInt || isPowerOfTwo() || bits(integer) >= 0
                ? bits(integer)
                : Math.floorMod(bits(integer), value);
    }

    private boolean isPowerOfTwo() {
        return (value & (value - 1)) == 0;
    }

    long multiply(long a, long b) {
        if (isPowerOfTwo()) {
            return a * b & (value - 1);
        }
        return reduce(reduce(Math.unsignedMultiplyHigh(a, b)), a * b);
    }

    long reduce(long a) {
        return isPowerOfTwo() ? a & (value - 1) : Long.compareUnsigned(a, value) < 0 ? a : reduce(0, a);
    }

    /** The high word must be reduced already. */
    private long reduce(long highWord, long lowWord) {
        long divisor = value << shift;
        long high = highWord << shift | lowWord >>> 1 >>> (Long.SIZE - 1 - shift);
        long low = lowWord << shift;
        long fraction = reciprocal * high + low;
        long quotient = Math.unsignedMultiplyHigh(reciprocal, high) + high + 1 + below(fraction, low);
        long rest = low - quotient * divisor;
        rest += divisor & -below(fraction, rest);
        return (Long.compareUnsigned(rest, divisor) >= 0 ? rest - divisor : rest) >>> shift;
    }

    /** Both must be reduced. */
    long add(long a, long b) {
        return isPowerOfTwo() ? (a + b) & (value - 1) : subtract(a, value - b);
    }

    long subtract(long a, long b) {
        return a - b + (value & -below(a, b));
    }

    /** 1 if the first is less, and otherwise 0. It has no branch, since none could be predicted. */
    private static long below(long a, long b) {
        return ((~a & b) | (~(a ^ b) & (a - b))) >>> (Long.SIZE - 1);
    }
}
