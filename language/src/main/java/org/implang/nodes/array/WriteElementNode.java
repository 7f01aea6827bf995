package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.StatementNode;
import org.implang.nodes.tuning.Bounds;
import org.implang.runtime.ImpException;
import org.implang.runtime.MemoryLimit;
import org.implang.syntax.Span;
import org.implang.values.Fault;
import org.implang.values.ImpArray;
import org.implang.values.Operators;
import org.implang.values.Values;

/** {@code a[i] = e}. It writes in place if no other variable holds the array, and otherwise to a copy. */
@NodeChild(value = "index", type = ExpressionNode.class)
@NodeChild(value = "value", type = ExpressionNode.class)
public abstract class WriteElementNode extends StatementNode {
    private final String name;
    private final Span place;
    private final Bounds bounds = new Bounds();

    /** These two differ only where memory is keyed by name and type. */
    private final int integersSlot;

    private final int booleansSlot;

    /** Reads the variable when those slots do not hold an array, to find the right error. */
    @Child
    private ExpressionNode variable;

    @CompilationFinal
    private boolean sawInts;

    @CompilationFinal
    private boolean sawLongs;

    WriteElementNode(Span span, String name, Span place, int integersSlot, int booleansSlot, ExpressionNode variable) {
        super(span);
        this.name = name;
        this.place = place;
        this.integersSlot = integersSlot;
        this.booleansSlot = booleansSlot;
        this.variable = variable;
    }

    @Specialization
    void writeInteger(VirtualFrame frame, long index, long value) {
        if (frame.isObject(integersSlot)
                && frame.getObject(integersSlot) instanceof ImpArray array
                && !array.isShared()) {
            if (sawInts && array.cells() instanceof int[] cells) {
                if (value == (int) value && bounds.contain(array, cells.length, index)) {
                    cells[(int) index] = (int) value;
                    return;
                }
            } else if (sawLongs
                    && array.cells() instanceof long[] cells
                    && bounds.contain(array, cells.length, index)) {
                cells[(int) index] = value;
                return;
            }
        }
        if (!sawInts && !sawLongs) {
            // The first write only finds the kind of the cells. That is no reason to think the slow path will recur.
            CompilerDirectives.transferToInterpreterAndInvalidate();
            write(frame, integersSlot, index, value);
        } else {
            writeAny(frame, index, value);
        }
    }

    @Specialization
    void writeBoolean(VirtualFrame frame, long index, boolean value) {
        if (frame.isObject(booleansSlot)
                && frame.getObject(booleansSlot) instanceof ImpArray array
                && !array.isShared()
                && array.cells() instanceof boolean[] cells
                && bounds.contain(array, cells.length, index)) {
            cells[(int) index] = value;
        } else {
            writeAny(frame, index, value);
        }
    }

    @Fallback
    void writeAny(VirtualFrame frame, Object index, Object value) {
        slowly();
        if (value instanceof Boolean) {
            write(frame, booleansSlot, index, value);
        } else {
            write(frame, integersSlot, index, value);
        }
    }

    private void write(VirtualFrame frame, int slot, Object index, Object value) {
        Object held = frame.isObject(slot) ? frame.getObject(slot) : unfit(frame);
        int position = position(held, index, value);
        ImpArray array = (ImpArray) held;
        if (array.isShared()) {
            MemoryLimit.reserve(frame, this, Values.bytes(array.type(), array.length()));
        }
        ImpArray own = store(array, position, value);
        frame.setObject(slot, own);
        if ((!sawInts && own.cells() instanceof int[]) || (!sawLongs && own.cells() instanceof long[])) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            sawInts |= own.cells() instanceof int[];
            sawLongs |= own.cells() instanceof long[];
        }
    }

    private Object unfit(VirtualFrame frame) {
        CompilerDirectives.transferToInterpreter();
        return variable.execute(frame);
    }

    @TruffleBoundary
    private int position(Object held, Object index, Object value) {
        try {
            return Operators.positionFor(name, held, index, value);
        } catch (Fault fault) {
            throw ImpException.at(fault, ((ImpRootNode) getRootNode()).section(place));
        }
    }

    @TruffleBoundary
    private ImpArray store(ImpArray array, int position, Object value) {
        return call(() -> written(array, position, value));
    }

    private static ImpArray written(ImpArray array, int position, Object value) {
        if (!array.isShared()) {
            array.set(position, value);
            return array;
        }
        ImpArray copy = array.copy();
        copy.set(position, value);
        copy.retain();
        array.release();
        return copy;
    }

    @Override
    protected final String writtenName() {
        return name;
    }
}
