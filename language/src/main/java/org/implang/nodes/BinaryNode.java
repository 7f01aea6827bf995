package org.implang.nodes;

import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** An operator that evaluates both its operands, the left one first, before it looks at either. */
@NodeChild("left")
@NodeChild("right")
public abstract class BinaryNode extends ExpressionNode {

    protected BinaryNode(Span span) {
        super(span);
    }

    public abstract @Nullable ExpressionNode getLeft();

    public abstract @Nullable ExpressionNode getRight();

    /** One whose parent evaluates the operands is no expression of its own. */
    @Override
    public final boolean isInstrumentable() {
        return getRight() != null;
    }

    /** The operator on values that its parent has evaluated. */
    public abstract Object executeWith(VirtualFrame frame, Object left, Object right);

    protected static boolean areSmall(Object left, Object right) {
        return Integers.isSmall(left) && Integers.isSmall(right);
    }
}
