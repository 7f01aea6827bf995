package org.implang.nodes.bexp;

import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/** {@code a == b} and {@code a != b}, on any two values of one type. */
public abstract class EqualityNode extends BinaryNode {
    private final Operator operator;

    EqualityNode(Span span, Operator operator) {
        super(span);
        this.operator = operator;
    }

    @Specialization
    boolean doInts(int left, int right) {
        return verdict(left == right);
    }

    @Specialization(replaces = "doInts")
    boolean doLongs(long left, long right) {
        return verdict(left == right);
    }

    @Specialization
    boolean doBooleans(boolean left, boolean right) {
        return verdict(left == right);
    }

    @Fallback
    boolean doOthers(VirtualFrame frame, Object left, Object right) {
        return (boolean) operate(frame, operator, left, right);
    }

    private boolean verdict(boolean equal) {
        return equal == (operator == Operator.EQUAL);
    }
}
