package org.implang.nodes.aexp;

import static org.implang.values.integers.Integers.toLong;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** {@code a + b}. */
public abstract class AdditionNode extends BinaryNode {
    protected AdditionNode(Span span) {
        super(span);
    }

    @Specialization(rewriteOn = ArithmeticException.class)
    protected int doInts(int left, int right) {
        return addInts(left, right);
    }

    @Specialization(rewriteOn = ArithmeticException.class, replaces = "doInts")
    protected long doLongs(long left, long right) {
        return Math.addExact(left, right);
    }

    @Specialization(replaces = "doLongs")
    protected Object doAny(VirtualFrame frame, Object left, Object right) {
        if (areSmall(left, right) && Integers.sumFits(toLong(left), toLong(right))) {
            return toLong(left) + toLong(right);
        }
        return operate(frame, Operator.ADD, left, right);
    }

    protected int addInts(int left, int right) {
        return Math.addExact(left, right);
    }
}
