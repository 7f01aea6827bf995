package org.implang.nodes.aexp;

import static org.implang.values.integers.Integers.toLong;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.profile.DivisorProfile;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** {@code a / b}, rounded down. */
public abstract class DivisionNode extends BinaryNode {
    private final DivisorProfile divider = new DivisorProfile();

    DivisionNode(Span span) {
        super(span);
    }

    @Specialization(guards = "fitsInt(left, right)")
    int doInts(int left, int right) {
        return (int) divider.quotient(left, right);
    }

    @Specialization(guards = "fitsLong(left, right)", replaces = "doInts")
    long doLongs(long left, long right) {
        return divider.quotient(left, right);
    }

    @Specialization(replaces = "doLongs")
    Object doAny(VirtualFrame frame, Object left, Object right) {
        if (areSmall(left, right) && fitsLong(toLong(left), toLong(right))) {
            return divider.quotient(toLong(left), toLong(right));
        }
        return operate(frame, Operator.DIVIDE, left, right);
    }

    static boolean fitsInt(int left, int right) {
        return right != 0 && (right != -1 || left != Integer.MIN_VALUE);
    }

    static boolean fitsLong(long left, long right) {
        return right != 0 && Integers.quotientFits(left, right);
    }
}
