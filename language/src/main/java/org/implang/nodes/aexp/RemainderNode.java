package org.implang.nodes.aexp;

import static org.implang.values.integers.Integers.toLong;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.profile.DivisorProfile;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/** {@code a % b}, with the sign of b. */
public abstract class RemainderNode extends BinaryNode {
    private final DivisorProfile divider = new DivisorProfile();

    RemainderNode(Span span) {
        super(span);
    }

    @Specialization(guards = "right != 0")
    int doInts(int left, int right) {
        return (int) divider.remainder(left, right);
    }

    @Specialization(guards = "right != 0", replaces = "doInts")
    long doLongs(long left, long right) {
        return divider.remainder(left, right);
    }

    @Specialization(replaces = "doLongs")
    Object doAny(VirtualFrame frame, Object left, Object right) {
        if (areSmall(left, right) && toLong(right) != 0) {
            return divider.remainder(toLong(left), toLong(right));
        }
        return operate(frame, Operator.REMAINDER, left, right);
    }
}
