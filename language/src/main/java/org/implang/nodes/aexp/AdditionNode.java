package org.implang.nodes.aexp;

import static org.implang.values.Integers.toLong;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.tuning.profile.IntMath;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.Integers;

/** {@code a + b}. */
public abstract class AdditionNode extends BinaryNode {
    private final IntMath ints;

    AdditionNode(Span span, IntMath ints) {
        super(span);
        this.ints = ints;
    }

    @Specialization(rewriteOn = ArithmeticException.class)
    int doInts(int left, int right) {
        return ints.add(left, right);
    }

    @Specialization(rewriteOn = ArithmeticException.class, replaces = "doInts")
    long doLongs(long left, long right) {
        return Math.addExact(left, right);
    }

    @Specialization(replaces = "doLongs")
    Object doAny(VirtualFrame frame, Object left, Object right) {
        if (areSmall(left, right) && Integers.sumFits(toLong(left), toLong(right))) {
            return toLong(left) + toLong(right);
        }
        return accumulate(frame, Operator.ADD, left, right);
    }
}
