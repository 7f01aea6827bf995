package org.implang.nodes.bexp;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import com.oracle.truffle.api.profiles.CountingConditionProfile;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.syntax.Span;

/** {@code c ? a : b}. */
public final class ConditionalNode extends ExpressionNode {
    private final CountingConditionProfile holds = CountingConditionProfile.create();

    @Child
    private ExpressionNode condition;

    @Child
    private ExpressionNode whenTrue;

    @Child
    private ExpressionNode whenFalse;

    public ConditionalNode(Span span, ExpressionNode condition, ExpressionNode whenTrue, ExpressionNode whenFalse) {
        super(span);
        this.condition = condition;
        this.whenTrue = whenTrue;
        this.whenFalse = whenFalse;
    }

    private boolean test(VirtualFrame frame) {
        return holds.profile(condition.test(frame, Faults.Test.CONDITION));
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return test(frame) ? whenTrue.execute(frame) : whenFalse.execute(frame);
    }

    @Override
    public int executeInt(VirtualFrame frame) throws UnexpectedResultException {
        return test(frame) ? whenTrue.executeInt(frame) : whenFalse.executeInt(frame);
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return test(frame) ? whenTrue.executeLong(frame) : whenFalse.executeLong(frame);
    }

    @Override
    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        return test(frame) ? whenTrue.executeBoolean(frame) : whenFalse.executeBoolean(frame);
    }
}
