package org.implang.nodes.aexp;

import static org.implang.values.integers.Integers.toLong;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** {@code a - b}. */
public abstract class SubtractionNode extends BinaryNode {
    protected SubtractionNode(Span span) {
        super(span);
    }

    @Specialization(rewriteOn = ArithmeticException.class)
    protected int doInts(int left, int right) {
        return subtractInts(left, right);
    }

    @Specialization(rewriteOn = ArithmeticException.class, replaces = "doInts")
    protected long doLongs(long left, long right) {
        return Math.subtractExact(left, right);
    }

    @Specialization(replaces = "doLongs")
    protected Object doAny(VirtualFrame frame, Object left, Object right) {
        if (areSmall(left, right) && Integers.differenceFits(toLong(left), toLong(right))) {
            return toLong(left) - toLong(right);
        }
        return operate(frame, Operator.SUBTRACT, left, right);
    }

    protected int subtractInts(int left, int right) {
        return Math.subtractExact(left, right);
    }
}
