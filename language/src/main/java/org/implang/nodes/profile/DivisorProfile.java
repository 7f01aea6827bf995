package org.implang.nodes.profile;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;

/**
 * Division that rounds down, by the cheapest instructions that have been right so far: a shift or a multiplication
 * while the divisor stays the same, no correction while nothing is negative, 32 bits while they are enough. The divisor
 * must not be 0.
 */
public final class DivisorProfile {
    /** The one divisor seen, or 0 before the first. */
    @CompilationFinal
    private long constant;

    @CompilationFinal
    private boolean varies;

    @CompilationFinal
    private boolean sawNegative;

    @CompilationFinal
    private boolean sawWide;

    public long quotient(long dividend, long divisor) {
        long by = profile(divisor);
        if (isConstantPowerOfTwo(by)) {
            return dividend >> Long.numberOfTrailingZeros(by);
        } else if (isNarrow(dividend, by)) {
            return (int) dividend / (int) by;
        }
        return isNatural(dividend, by) ? dividend / by : Math.floorDiv(dividend, by);
    }

    public long remainder(long dividend, long divisor) {
        long by = profile(divisor);
        if (isConstantPowerOfTwo(by)) {
            return dividend & (by - 1);
        } else if (isNarrow(dividend, by)) {
            return (int) dividend % (int) by;
        }
        return isNatural(dividend, by) ? dividend % by : Math.floorMod(dividend, by);
    }

    /** The same number, but one that the compiler knows if it has never changed. */
    public long profile(long divisor) {
        if (!varies) {
            long seen = constant;
            if (seen == divisor) {
                return seen;
            }
            CompilerDirectives.transferToInterpreterAndInvalidate();
            varies = seen != 0;
            constant = divisor;
        }
        return divisor;
    }

    private boolean isConstantPowerOfTwo(long divisor) {
        return !varies && divisor > 0 && (divisor & (divisor - 1)) == 0;
    }

    private boolean isNarrow(long dividend, long divisor) {
        if (!varies || sawWide) {
            return false;
        } else if ((dividend | divisor) >>> 31 == 0) {
            return true;
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        sawWide = true;
        return false;
    }

    private boolean isNatural(long dividend, long divisor) {
        if (sawNegative) {
            return false;
        } else if (dividend >= 0 && divisor > 0) {
            return true;
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        sawNegative = true;
        return false;
    }
}
