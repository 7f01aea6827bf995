package org.implang.nodes.command;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.StatementNode;
import org.implang.syntax.Span;

/** {@code skip}. */
public final class SkipNode extends StatementNode {
    public SkipNode(Span span) {
        super(span);
    }

    @Override
    public void execute(VirtualFrame frame) {}
}
