package org.implang.nodes.bexp;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.syntax.Span;

/** {@code True} or {@code False}. */
public final class TruthNode extends ExpressionNode {
    private final boolean value;

    public TruthNode(Span span, boolean value) {
        super(span);
        this.value = value;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return value;
    }

    @Override
    public boolean executeBoolean(VirtualFrame frame) {
        return value;
    }
}
