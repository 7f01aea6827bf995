package org.implang.nodes.aexp;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** {@code -a}. */
@NodeChild("operand")
public abstract class NegationNode extends ExpressionNode {
    NegationNode(Span span) {
        super(span);
    }

    @Specialization(rewriteOn = ArithmeticException.class)
    int doInt(int operand) {
        return Math.negateExact(operand);
    }

    @Specialization(rewriteOn = ArithmeticException.class, replaces = "doInt")
    long doLong(long operand) {
        return Math.negateExact(operand);
    }

    @Specialization(replaces = "doLong")
    Object doAny(VirtualFrame frame, Object operand) {
        if (!Integers.isInteger(operand)) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.notSigned("-", operand));
        } else if (Integers.isSmall(operand) && Integers.toLong(operand) != Long.MIN_VALUE) {
            return -Integers.toLong(operand);
        }
        return operate(frame, Operator.SUBTRACT, 0L, operand);
    }
}
