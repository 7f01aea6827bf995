package org.implang.nodes.aexp;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.List;
import org.implang.nodes.ExpressionNode;
import org.implang.operations.Arithmetic;
import org.implang.runtime.MemoryLimit;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/** A chain of arithmetic that is too long for a tree of pairs, which would overflow the stack. It is never compiled. */
public final class FoldNode extends ExpressionNode {
    private final List<Operator> operators;
    private final boolean groupsRight;
    private final Arithmetic arithmetic;

    @Children
    private final ExpressionNode[] operands;

    public FoldNode(
            Span span,
            ExpressionNode[] operands,
            List<Operator> operators,
            boolean groupsRight,
            Arithmetic arithmetic) {
        super(span);
        this.arithmetic = arithmetic;
        this.operands = operands;
        this.operators = operators;
        this.groupsRight = groupsRight;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        CompilerDirectives.transferToInterpreter();
        return groupsRight ? fromRight(frame) : fromLeft(frame);
    }

    private Object fromLeft(VirtualFrame frame) {
        Object result = operands[0].execute(frame);
        for (int i = 1; i < operands.length; i++) {
            int pending = MemoryLimit.mark(frame, this);
            MemoryLimit.keep(frame, this, result);
            Object right = operands[i].execute(frame);
            MemoryLimit.forget(frame, this, pending);
            result = operate(frame, arithmetic, operators.get(i - 1), result, right);
        }
        return result;
    }

    private Object fromRight(VirtualFrame frame) {
        Object[] values = new Object[operands.length];
        int pending = MemoryLimit.mark(frame, this);
        for (int i = 0; i < values.length; i++) {
            values[i] = operands[i].execute(frame);
            MemoryLimit.keep(frame, this, values[i]);
        }
        MemoryLimit.forget(frame, this, pending);
        Object result = values[values.length - 1];
        for (int i = values.length - 2; i >= 0; i--) {
            result = operate(frame, arithmetic, operators.get(i), values[i], result);
        }
        return result;
    }
}
