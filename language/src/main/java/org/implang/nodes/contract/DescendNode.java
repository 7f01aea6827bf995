package org.implang.nodes.contract;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.List;
import java.util.Set;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.nodes.variable.StoreNode;
import org.implang.operations.Measures;
import org.implang.program.Symbol;
import org.implang.program.VariableFaults;
import org.implang.runtime.Frames;
import org.implang.runtime.Memory;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** {@code decreases e}, at the start of a turn or a call. */
public final class DescendNode extends StatementNode {
    private final boolean ofCall;
    private final Set<Symbol> names;
    private final int lastSlot;

    @Child
    private StoreNode last;

    @Children
    private final ExpressionNode[] measures;

    public DescendNode(
            Span span, boolean ofCall, Set<Symbol> names, int lastSlot, StoreNode last, ExpressionNode[] measures) {
        super(span);
        this.ofCall = ofCall;
        this.names = names;
        this.lastSlot = lastSlot;
        this.last = last;
        this.measures = measures;
    }

    @Override
    @ExplodeLoop
    public void execute(VirtualFrame frame) {
        Object[] values = new Object[measures.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = measures[i].execute(frame);
        }
        Object before = ofCall ? Run.of(frame).measure(span()) : Slots.get(frame, lastSlot);
        Object value = values.length == 1 && plainlyDescends(values[0], before) ? values[0] : checked(values, before);
        if (value == null) {
            CompilerDirectives.transferToInterpreter();
            throw error(VariableFaults.measure(
                    ofCall, names, List.of(values), before, Frames.withMemory(frame, Memory::values)));
        }
        if (ofCall) {
            Run.of(frame).setMeasure(span(), value);
        }
        last.assign(frame, value);
    }

    private static boolean plainlyDescends(Object value, @Nullable Object before) {
        return Integers.isSmall(value)
                && before != null
                && Integers.isSmall(before)
                && Integers.toLong(value) >= 0
                && Integers.toLong(value) < Integers.toLong(before);
    }

    /** The value to keep, or null if the clause does not hold. */
    @TruffleBoundary
    private static @Nullable Object checked(Object[] values, @Nullable Object before) {
        return Measures.descend(List.of(values), before) ? Measures.packed(List.of(values)) : null;
    }
}
