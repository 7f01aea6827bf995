package org.implang.nodes.aexp;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** {@code a & b}, {@code a | b} and {@code a xor b}. None of them can overflow. */
public abstract class BitwiseNode extends BinaryNode {
    private final Operator operator;

    BitwiseNode(Span span, Operator operator) {
        super(span);
        this.operator = operator;
    }

    @Specialization
    int doInts(int left, int right) {
        return operator == Operator.BIT_AND ? left & right : operator == Operator.BIT_OR ? left | right : left ^ right;
    }

    @Specialization(replaces = "doInts")
    long doLongs(long left, long right) {
        return operator == Operator.BIT_AND ? left & right : operator == Operator.BIT_OR ? left | right : left ^ right;
    }

    @Specialization(replaces = "doLongs")
    Object doAny(VirtualFrame frame, Object left, Object right) {
        if (areSmall(left, right)) {
            return doLongs(Integers.toLong(left), Integers.toLong(right));
        }
        return operate(frame, operator, left, right);
    }
}
