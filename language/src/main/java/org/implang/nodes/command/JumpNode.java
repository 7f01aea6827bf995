package org.implang.nodes.command;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.Jump;
import org.implang.nodes.StatementNode;
import org.implang.syntax.Span;

/** {@code break} or {@code continue}. */
public final class JumpNode extends StatementNode {
    private final Jump jump;

    public JumpNode(Span span, Jump jump) {
        super(span);
        this.jump = jump;
    }

    @Override
    public void execute(VirtualFrame frame) {
        throw jump;
    }
}
