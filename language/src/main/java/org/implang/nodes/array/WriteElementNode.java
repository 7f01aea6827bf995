package org.implang.nodes.array;

import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.syntax.Span;

/** {@code a[i] = e}. It writes in place if nothing else holds the array, and otherwise to a copy. */
@NodeChild(value = "index", type = ExpressionNode.class)
@NodeChild(value = "value", type = ExpressionNode.class)
public abstract class WriteElementNode extends StatementNode {
    @Child
    private PlaceNode place;

    WriteElementNode(Span span, PlaceNode place) {
        super(span);
        this.place = place;
    }

    @Specialization
    void writeInteger(VirtualFrame frame, long index, long value) {
        place.write(frame, index, value);
    }

    @Specialization
    void writeBoolean(VirtualFrame frame, long index, boolean value) {
        place.write(frame, index, value);
    }

    @Fallback
    void writeAny(VirtualFrame frame, Object index, Object value) {
        place.write(frame, new Object[] {index}, value);
    }

    @Override
    protected final String writtenName() {
        return place.name();
    }
}
