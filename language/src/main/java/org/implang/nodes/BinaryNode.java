package org.implang.nodes;

import com.oracle.truffle.api.dsl.NodeChild;
import org.implang.syntax.Span;
import org.implang.values.Integers;

/** An operator that evaluates both its operands, the left one first, before it looks at either. */
@NodeChild("left")
@NodeChild("right")
public abstract class BinaryNode extends ExpressionNode {
    protected BinaryNode(Span span) {
        super(span);
    }

    protected static boolean areSmall(Object left, Object right) {
        return Integers.isSmall(left) && Integers.isSmall(right);
    }
}
