package org.implang.nodes.aexp;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** {@code a >> n}. Java takes the distance modulo the width, so a longer one is cut to what leaves only the sign. */
public abstract class ShiftRightNode extends BinaryNode {
    ShiftRightNode(Span span) {
        super(span);
    }

    @Specialization(guards = "right >= 0")
    int doInts(int left, int right) {
        return left >> Math.min(right, Integer.SIZE - 1);
    }

    @Specialization(guards = "right >= 0", replaces = "doInts")
    long doLongs(long left, long right) {
        return left >> Math.min(right, Long.SIZE - 1);
    }

    @Specialization(replaces = "doLongs")
    Object doAny(VirtualFrame frame, Object left, Object right) {
        if (areSmall(left, right) && Integers.toLong(right) >= 0) {
            return doLongs(Integers.toLong(left), Integers.toLong(right));
        }
        return operate(frame, Operator.SHIFT_RIGHT, left, right);
    }
}
