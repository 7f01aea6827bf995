package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;

/**
 * Exact {@code int} arithmetic, with the results and the exceptions of {@link Math#addExact} and its kin.
 *
 * <p>The compiler never moves or drops a test of the overflow flag. A comparison it can prove from the loop's own test,
 * as for {@code i + 1} under {@code i < n}, or make once before the loop, as for {@code i * n + k}. So where the
 * comparisons are sure to go, overflow is ruled out by comparing the operands with a bound.
 */
public final class IntMath {
    private static final int SAFE_TERM = 1 << 30;
    private static final int SAFE_FACTOR = 46_340;

    @CompilationFinal
    private boolean byBounds;

    /** With {@code linear}, each operand is the same in every turn of a counted loop, or moves by the same step. */
    public IntMath(boolean linear) {
        this.byBounds = linear;
    }

    public int add(int left, int right) {
        if (isConstant(right) && !byBounds) {
            return offset(left, right);
        }
        return areBelow(left, right, SAFE_TERM) ? left + right : Math.addExact(left, right);
    }

    public int subtract(int left, int right) {
        if (isConstant(right) && !byBounds) {
            return offset(left, -right);
        }
        return areBelow(left, right, SAFE_TERM) ? left - right : Math.subtractExact(left, right);
    }

    public int multiply(int left, int right) {
        return areBelow(left, right, SAFE_FACTOR) ? left * right : Math.multiplyExact(left, right);
    }

    private static boolean isConstant(int value) {
        return CompilerDirectives.inCompiledCode()
                && CompilerDirectives.isPartialEvaluationConstant(value)
                && value != Integer.MIN_VALUE;
    }

    private static int offset(int value, int by) {
        if (by >= 0 ? value > Integer.MAX_VALUE - by : value < Integer.MIN_VALUE - by) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            return Math.addExact(value, by);
        }
        return value + by;
    }

    private boolean areBelow(int left, int right, int bound) {
        return byBounds && isBelow(left, bound) && isBelow(right, bound);
    }

    private boolean isBelow(int operand, int bound) {
        if (Integer.compareUnsigned(operand, bound) >= 0) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            byBounds = false;
            return false;
        }
        return true;
    }
}
