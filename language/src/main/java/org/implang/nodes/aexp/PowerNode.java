package org.implang.nodes.aexp;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/** {@code a ^ b}. */
public abstract class PowerNode extends BinaryNode {
    PowerNode(Span span) {
        super(span);
    }

    @Specialization(guards = "exponent == 2", rewriteOn = ArithmeticException.class)
    long doSquare(long base, long exponent) {
        return Math.multiplyExact(base, base);
    }

    @Specialization(guards = "exponent >= 0", rewriteOn = ArithmeticException.class, replaces = "doSquare")
    long doLongs(long base, long exponent) {
        if (base == 2 && exponent < Long.SIZE - 1) {
            return 1L << exponent;
        }
        long result = 1;
        long square = base;
        for (long rest = exponent; rest != 0; rest >>= 1) {
            if ((rest & 1) != 0) {
                result = Math.multiplyExact(result, square);
            }
            if (rest > 1) {
                square = Math.multiplyExact(square, square);
            }
        }
        return result;
    }

    @Specialization(replaces = "doLongs")
    Object doAny(VirtualFrame frame, Object base, Object exponent) {
        return operate(frame, Operator.POWER, base, exponent);
    }
}
