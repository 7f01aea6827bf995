package org.implang.nodes.aexp;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** {@code a << n}. */
public abstract class ShiftLeftNode extends BinaryNode {
    ShiftLeftNode(Span span) {
        super(span);
    }

    @Specialization(guards = "fitsInt(left, right)")
    int doInts(int left, int right) {
        return left << right;
    }

    @Specialization(guards = "fitsLong(left, right)", replaces = "doInts")
    long doLongs(long left, long right) {
        return left << right;
    }

    @Specialization(replaces = "doLongs")
    Object doAny(VirtualFrame frame, Object left, Object right) {
        if (areSmall(left, right) && fitsLong(Integers.toLong(left), Integers.toLong(right))) {
            return Integers.toLong(left) << Integers.toLong(right);
        }
        return operate(frame, Operator.SHIFT_LEFT, left, right);
    }

    static boolean fitsInt(int left, int right) {
        return right >= 0 && right < Integer.SIZE && left << right >> right == left;
    }

    static boolean fitsLong(long left, long right) {
        return right >= 0 && right < Long.SIZE && left << right >> right == left;
    }
}
