package org.implang.nodes.contract;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.Set;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.nodes.variable.StoreNode;
import org.implang.operations.Operators;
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

    @Child
    private ExpressionNode measure;

    public DescendNode(
            Span span, boolean ofCall, Set<Symbol> names, int lastSlot, StoreNode last, ExpressionNode measure) {
        super(span);
        this.ofCall = ofCall;
        this.names = names;
        this.lastSlot = lastSlot;
        this.last = last;
        this.measure = measure;
    }

    @Override
    public void execute(VirtualFrame frame) {
        Object value = measure.execute(frame);
        Object before = ofCall ? Run.of(frame).replaceMeasure(span(), value) : Slots.get(frame, lastSlot);
        boolean plainly = Integers.isSmall(value)
                && before != null
                && Integers.isSmall(before)
                && Integers.toLong(value) >= 0
                && Integers.toLong(value) < Integers.toLong(before);
        if (!plainly && !descends(value, before)) {
            CompilerDirectives.transferToInterpreter();
            throw error(VariableFaults.measure(ofCall, names, value, before, Frames.withMemory(frame, Memory::values)));
        }
        last.assign(frame, value);
    }

    @TruffleBoundary
    private static boolean descends(Object value, @Nullable Object before) {
        return Operators.descends(value, before);
    }
}
