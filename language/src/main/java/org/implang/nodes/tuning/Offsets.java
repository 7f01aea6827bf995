package org.implang.nodes.tuning;

import com.oracle.truffle.api.CompilerDirectives;
/**
 * Exact {@code int} sums, as {@link Math#addExact} gives them. When one side is a constant, overflow is tested by
 * comparing the other with a bound. The compiler can prove that comparison from the loop's own test, as for {@code i + 1}
 * under {@code i < n}, and it never drops a test of the overflow flag.
 */
public final class Offsets {
    private Offsets() {}

    public static int add(int left, int right) {
        return isOffset(right) ? offset(left, right) : Math.addExact(left, right);
    }

    public static int subtract(int left, int right) {
        return isOffset(right) ? offset(left, -right) : Math.subtractExact(left, right);
    }

    private static boolean isOffset(int value) {
        return CompilerDirectives.inCompiledCode() && CompilerDirectives.isPartialEvaluationConstant(value) && value != Integer.MIN_VALUE;
    }

    private static int offset(int value, int by) {
        if (by >= 0 ? value > Integer.MAX_VALUE - by : value < Integer.MIN_VALUE - by) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            return Math.addExact(value, by);
        }
        return value + by;
    }
}
