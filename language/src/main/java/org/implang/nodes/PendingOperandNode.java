package org.implang.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.runtime.MemoryLimit;

/** An operator whose left operand counts towards the memory limit while the right one is evaluated. */
public final class PendingOperandNode extends ExpressionNode {
    @Child
    private ExpressionNode left;

    @Child
    private ExpressionNode right;

    @Child
    private BinaryNode operator;

    /** The operator has no operands of its own. */
    public PendingOperandNode(ExpressionNode left, BinaryNode operator, ExpressionNode right) {
        super(operator.span());
        this.left = left;
        this.operator = operator;
        this.right = right;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object first = left.execute(frame);
        int pending = MemoryLimit.mark(frame, this);
        MemoryLimit.keep(frame, this, first);
        Object second = right.execute(frame);
        MemoryLimit.forget(frame, this, pending);
        return operator.executeWith(frame, first, second);
    }
}
