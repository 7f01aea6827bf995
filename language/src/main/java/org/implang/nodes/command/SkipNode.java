package org.implang.nodes.command;

import org.implang.syntax.Span;
import org.implang.nodes.StatementNode;
import com.oracle.truffle.api.frame.VirtualFrame;
/** {@code skip}. */
public final class SkipNode extends StatementNode {
    public SkipNode(Span span) {
        super(span);
    }

    @Override
    public void execute(VirtualFrame frame) {}
}
