package org.implang.nodes.variable;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.ReportPolymorphism;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import java.util.Set;
import org.implang.interop.NodeObject;
import org.implang.nodes.ExpressionNode;
import org.implang.program.Symbol;
import org.implang.program.VariableFaults;
import org.implang.runtime.Frames;
import org.implang.runtime.Layout;
import org.implang.runtime.Memory;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.syntax.Span;

/** {@code x}. */
@ReportPolymorphism
public abstract class ReadVariableNode extends ExpressionNode {
    private final Symbol symbol;
    final boolean unsetIsZero;
    final int slot;

    /** Whether even a 32-bit slot is read as a {@code long}. */
    @CompilationFinal
    boolean widens;

    ReadVariableNode(Span span, Symbol symbol, int slot, boolean unsetIsZero) {
        super(span);
        this.symbol = symbol;
        this.slot = slot;
        this.unsetIsZero = unsetIsZero;
    }

    /** Makes it skip the {@code int} specialisation. Call it before the node has run. */
    public final void widen() {
        widens = true;
    }

    @Specialization(guards = {"!widens", "frame.isInt(slot)"})
    int readInt(VirtualFrame frame) {
        return frame.getInt(slot);
    }

    /** A wider integer is no reason to give each caller a copy of the function. */
    @ReportPolymorphism.Exclude
    @Specialization(guards = "frame.isLong(slot)", replaces = "readInt")
    long readLong(VirtualFrame frame) {
        return frame.getLong(slot);
    }

    @ReportPolymorphism.Exclude
    @Specialization(guards = "frame.isInt(slot)", replaces = "readInt")
    long readIntAsLong(VirtualFrame frame) {
        return frame.getInt(slot);
    }

    @Specialization(guards = "frame.isBoolean(slot)")
    boolean readBoolean(VirtualFrame frame) {
        return frame.getBoolean(slot);
    }

    @Specialization(guards = "frame.isObject(slot)")
    Object readObject(VirtualFrame frame) {
        return frame.getObject(slot);
    }

    @Specialization(
            guards = {"unsetIsZero", "isUnset(frame)"},
            replaces = "readInt")
    long readZero(VirtualFrame frame) {
        return 0;
    }

    @Fallback
    Object readUnset(VirtualFrame frame) {
        CompilerDirectives.transferToInterpreter();
        Set<String> known = Frames.withMemory(frame, Memory::values).keySet();
        Layout layout = Frames.layout(frame);
        boolean inContext =
                layout.scope().function() != null && Run.of(frame).context().hasVariable(symbol.name());
        throw error(VariableFaults.unset(symbol, layout.program(), layout.scope(), known, inContext));
    }

    final boolean isUnset(VirtualFrame frame) {
        return !Slots.isSet(frame, slot);
    }

    @Override
    public final boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.ReadVariableTag.class || super.hasTag(tag);
    }

    @Override
    public final Object getNodeObject() {
        return new NodeObject(StandardTags.ReadVariableTag.NAME, symbol.label());
    }
}
