package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.implang.values.integers.Divisor;
import org.implang.values.integers.Integers;
import org.implang.values.integers.Wide;
import org.jspecify.annotations.Nullable;

/**
 * Arithmetic modulo a number from 1 to 2^64, on unsigned {@code long}s.
 *
 * @param value 0 stands for 2^64
 */
record Modulus(long value, Divisor divisor) {
    /** Keeps the last modulus. The compiler knows it for as long as it has been the only one. */
    static final class Cache {
        @CompilationFinal
        private @Nullable Modulus only;

        @CompilationFinal
        private boolean varies;

        private Modulus last = make(0);

        Modulus of(Object modulus) {
            long value = Wide.low(modulus);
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

    /** A power of two needs no divisor. */
    @TruffleBoundary
    private static Modulus make(long value) {
        return new Modulus(value, Divisor.of(value == 0 ? 1 : value));
    }

    static boolean isModulus(Object value) {
        return Wide.holds(value) && Wide.high(value) == (Wide.low(value) == 0 ? 1 : 0);
    }

    /** Whether an integer can be an {@link #operand} under a modulus. */
    static boolean takes(Object integer, Object modulus) {
        return Wide.holds(integer)
                && (Wide.high(integer) == 0
                        || isPowerOfTwo(Wide.low(modulus))
                        || (Integers.isSmall(integer) && Integers.isSmall(modulus)));
    }

    /** An unsigned number that is congruent to the integer. */
    long operand(Object integer) {
        return isPowerOfTwo(value) || Wide.high(integer) == 0
                ? Wide.low(integer)
                : Math.floorMod(Wide.low(integer), value);
    }

    private static boolean isPowerOfTwo(long value) {
        return (value & (value - 1)) == 0;
    }

    long multiply(long a, long b) {
        if (isPowerOfTwo(value)) {
            return a * b & (value - 1);
        }
        return divisor.remainder(reduce(Math.unsignedMultiplyHigh(a, b)), a * b);
    }

    long reduce(long a) {
        return isPowerOfTwo(value) ? a & (value - 1) : Long.compareUnsigned(a, value) < 0 ? a : divisor.remainder(0, a);
    }

    /** The sum of two numbers that are both less than the modulus. */
    long add(long a, long b) {
        return isPowerOfTwo(value) ? (a + b) & (value - 1) : subtract(a, value - b);
    }

    long subtract(long a, long b) {
        return a - b + (value & -Wide.below(a, b));
    }
}
