package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.syntax.Span;

/** {@code await b} where no other branch can run, so that to wait would be to wait for ever. */
public final class AwaitNode extends StatementNode {
    @Child
    private ExpressionNode condition;

    public AwaitNode(Span span, ExpressionNode condition) {
        super(span);
        this.condition = condition;
    }

    @Override
    public void execute(VirtualFrame frame) {
        if (!condition.test(frame, Faults.Test.CONDITION)) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.deadlock());
        }
    }
}
