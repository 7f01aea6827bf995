package org.implang.nodes.aexp;

import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.profile.DivisorProfile;
import org.implang.operations.Arithmetic;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** An operator to which {@code --integers} or {@code --division} gives another meaning. One that wraps has no check for overflow. */
public abstract class VariantNode extends BinaryNode {
    private final Operator operator;
    private final Arithmetic arithmetic;
    private final DivisorProfile divider = new DivisorProfile();

    VariantNode(Span span, Operator operator, Arithmetic arithmetic) {
        super(span);
        this.operator = operator;
        this.arithmetic = arithmetic;
    }

    @Specialization(guards = "fitsLong(left, right)")
    long doLongs(long left, long right) {
        if (operator == Operator.ADD) {
            return arithmetic.wrap(left + right);
        } else if (operator == Operator.MULTIPLY) {
            return arithmetic.wrap(left * right);
        } else if (operator == Operator.SUBTRACT) {
            return arithmetic.wraps() ? arithmetic.wrap(left - right) : Math.max(0, left - right);
        } else if (operator == Operator.SHIFT_LEFT) {
            return right < Long.SIZE ? arithmetic.wrap(left << right) : 0;
        } else if (operator == Operator.REMAINDER) {
            return left % divider.profile(right);
        }
        return arithmetic.wrap(arithmetic.truncates() ? left / divider.profile(right) : divider.quotient(left, right));
    }

    @Specialization(replaces = "doLongs")
    Object doAny(VirtualFrame frame, Object left, Object right) {
        if (areSmall(left, right) && fitsLong(Integers.toLong(left), Integers.toLong(right))) {
            return doLongs(Integers.toLong(left), Integers.toLong(right));
        }
        return operate(frame, arithmetic, operator, left, right);
    }

    final boolean fitsLong(long left, long right) {
        if (operator == Operator.DIVIDE || operator == Operator.REMAINDER) {
            return DivisionNode.fitsLong(left, right);
        } else if (operator == Operator.SHIFT_LEFT) {
            return right >= 0;
        }
        return operator != Operator.POWER && (arithmetic.wraps() || Integers.differenceFits(left, right));
    }
}
