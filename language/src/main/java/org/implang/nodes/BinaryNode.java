package org.implang.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.tuning.profile.InPlace;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.BigInt;
import org.implang.values.Integers;
import org.jspecify.annotations.Nullable;

/** An operator that evaluates both its operands, the left one first, before it looks at either. */
@NodeChild("left")
@NodeChild("right")
public abstract class BinaryNode extends ExpressionNode {
    @CompilationFinal
    private @Nullable InPlace inPlace;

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

    public final void allow(InPlace overwriting) {
        inPlace = overwriting;
    }

    /** {@link #operate}, for the operators that loops repeat on big integers. */
    protected final Object accumulate(VirtualFrame frame, Operator operator, Object left, Object right) {
        InPlace overwriting = inPlace;
        if (overwriting == null) {
            return operate(frame, operator, left, right);
        }
        enterSlowPath();
        TruffleSafepoint.poll(this);
        Object result = overwriting.apply(frame, operator, left, right);
        return result != null ? result : BigInt.counted(operate(frame, operator, left, right));
    }

    protected static boolean areSmall(Object left, Object right) {
        return Integers.isSmall(left) && Integers.isSmall(right);
    }
}
