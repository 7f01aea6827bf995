package org.implang.nodes.bexp;

import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.implang.nodes.BinaryNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;

/** {@code a == b} and {@code a != b}, on any two values of one type. */
public abstract class EqualityNode extends BinaryNode {
    private static final int SHORT = 4;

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

    /** Pairs and triples are compared in line, so that a literal among them is never built. */
    @Specialization(guards = "left.type() == right.type()")
    boolean doArrays(VirtualFrame frame, ImpArray left, ImpArray right) {
        if (left.length() != right.length()) {
            discard(left);
            discard(right);
            return verdict(false);
        } else if (right.length() <= SHORT
                && left.cells() instanceof int[] one
                && right.cells() instanceof int[] other) {
            return verdict(startAlike(one, other, right.length()));
        }
        return doOthers(frame, left, right);
    }

    @ExplodeLoop
    private static boolean startAlike(int[] one, int[] other, int length) {
        boolean alike = true;
        for (int i = 0; i < SHORT; i++) {
            alike &= i >= length || one[i] == other[i];
        }
        return alike;
    }

    @Fallback
    boolean doOthers(VirtualFrame frame, Object left, Object right) {
        boolean result = (boolean) operate(frame, operator, left, right);
        discard(left);
        discard(right);
        return result;
    }

    private boolean verdict(boolean equal) {
        return equal == (operator == Operator.EQUAL);
    }
}
