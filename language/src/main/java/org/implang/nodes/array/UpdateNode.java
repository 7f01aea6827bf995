package org.implang.nodes.array;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.BinaryNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** {@code g[i][j] = e}, or with an operator, {@code g[i][j] += e}. The indices are evaluated once, and first. */
public final class UpdateNode extends StatementNode {
    @Child
    private PlaceNode place;

    @Child
    private @Nullable BinaryNode operator;

    @Child
    private ExpressionNode operand;

    public UpdateNode(Span span, PlaceNode place, @Nullable BinaryNode operator, ExpressionNode operand) {
        super(span);
        this.place = place;
        this.operator = operator;
        this.operand = operand;
    }

    @Override
    public void execute(VirtualFrame frame) {
        Object[] at = place.indices(frame);
        place.write(
                frame,
                at,
                operator == null
                        ? operand.execute(frame)
                        : operator.executeWith(frame, place.read(frame, at), operand.execute(frame)));
    }

    @Override
    protected String writtenName() {
        return place.name();
    }
}
