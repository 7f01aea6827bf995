package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.Arrays;
import org.implang.nodes.ExpressionNode;
import org.implang.operations.Operators;
import org.implang.runtime.MemoryLimit;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;

/** The array that {@code int[n][m] g} declares, or {@code array a = e}, where e may also be an array already. */
public final class NewArrayNode extends ExpressionNode {
    /** An array up to this length is made in line, since a function may make one in each call. */
    private static final int SHORT = 4_096;

    private final Type type;
    private final boolean takesArray;

    /** Whether its integers start in cells of one byte. A write that does not fit widens them. */
    @CompilationFinal
    private boolean tiny;

    @Children
    private final ExpressionNode[] sizes;

    public NewArrayNode(Span span, Type type, boolean takesArray, ExpressionNode[] sizes) {
        super(span);
        this.type = type;
        this.takesArray = takesArray;
        this.sizes = sizes;
    }

    public void startWithBytes() {
        tiny = true;
    }

    @Override
    @ExplodeLoop
    public Object execute(VirtualFrame frame) {
        Object[] values = new Object[sizes.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = sizes[i].execute(frame);
        }
        if (takesArray && values[0] instanceof ImpArray array) {
            return array;
        }
        if (type.depth() == 1
                && !MemoryLimit.isOn(this)
                && Integers.isSmall(values[0])
                && Long.compareUnsigned(Integers.toLong(values[0]), SHORT) <= 0) {
            int length = (int) Integers.toLong(values[0]);
            return type == Type.BOOL_ARRAY
                    ? ImpArray.of(new boolean[length])
                    : tiny ? ImpArray.of(new byte[length]) : ImpArray.of(new int[length]);
        }
        int[] lengths = lengths(values);
        if (MemoryLimit.isOn(this)) {
            MemoryLimit.reserve(frame, this, bytes(lengths));
        }
        return allocate(lengths);
    }

    @TruffleBoundary
    private int[] lengths(Object[] values) {
        return call(() -> Operators.sizes(Arrays.asList(values)));
    }

    @TruffleBoundary
    private long bytes(int[] lengths) {
        return Footprint.ofFilled(type, lengths);
    }

    @TruffleBoundary
    private ImpArray allocate(int[] lengths) {
        return call(() -> ImpArray.filled(type, tiny, lengths));
    }
}
