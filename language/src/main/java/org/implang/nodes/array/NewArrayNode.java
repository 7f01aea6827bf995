package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.MemoryLimit;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.Operators;
import org.implang.values.Values;

/** The array that {@code int[n] a} declares, or {@code array a = e}, where e may also be an array already. */
@NodeChild("size")
public abstract class NewArrayNode extends ExpressionNode {
    private final Type type;
    final boolean takesArray;

    NewArrayNode(Span span, Type type, boolean takesArray) {
        super(span);
        this.type = type;
        this.takesArray = takesArray;
    }

    @Specialization(guards = "takesArray")
    Object doArray(ImpArray array) {
        return array;
    }

    @Fallback
    Object doSize(VirtualFrame frame, Object size) {
        int length = length(size);
        MemoryLimit.reserve(frame, this, Values.bytes(type, length));
        return allocate(length);
    }

    @TruffleBoundary
    private int length(Object size) {
        return call(() -> Operators.size(size));
    }

    @TruffleBoundary
    private ImpArray allocate(int length) {
        return call(() -> ImpArray.filled(type, length));
    }
}
