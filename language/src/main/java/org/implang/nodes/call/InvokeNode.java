package org.implang.nodes.call;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;

/** A call as a command. */
public final class InvokeNode extends StatementNode {
    @Child
    private ExpressionNode call;

    public InvokeNode(ExpressionNode call) {
        super(call.span());
        this.call = call;
    }

    @Override
    public void execute(VirtualFrame frame) {
        discard(call.execute(frame));
    }
}
