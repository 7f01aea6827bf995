package org.implang.nodes.command;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.Jump;
import org.implang.nodes.StatementNode;
import org.implang.nodes.profile.KindProfile;
import org.implang.runtime.Nothing;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** {@code return}, with a value or without. */
public final class ReturnNode extends StatementNode {
    private final KindProfile kinds = new KindProfile();

    @Child
    private @Nullable ExpressionNode value;

    public ReturnNode(Span span, @Nullable ExpressionNode value) {
        super(span);
        this.value = value;
    }

    @Override
    public void execute(VirtualFrame frame) {
        Object result = value == null ? Nothing.INSTANCE : value.execute(frame);
        kinds.note(result);
        throw kinds.isSmall(result) ? new Jump.Return(kinds.toLong(result)) : new Jump.Return(result);
    }
}
