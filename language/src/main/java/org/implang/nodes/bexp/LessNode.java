package org.implang.nodes.bexp;

import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/** {@code a < b}. */
public abstract class LessNode extends BinaryNode {
    LessNode(Span span) {
        super(span);
    }

    @Specialization
    boolean doInts(int left, int right) {
        return left < right;
    }

    @Specialization(replaces = "doInts")
    boolean doLongs(long left, long right) {
        return left < right;
    }

    @Fallback
    boolean doOthers(VirtualFrame frame, Object left, Object right) {
        return (boolean) operate(frame, Operator.LESS, left, right);
    }
}
