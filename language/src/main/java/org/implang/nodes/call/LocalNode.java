package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ImpNode;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.runtime.Variable;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.implang.values.integers.BigInt;
import org.implang.values.integers.Integers;

/**
 * One variable of a function, at the start and at the end of a call. It compiles only the kinds of value that it has met. That keeps a call
 * small, and keeps the slot's tag a constant, without which Graal throws its first compilation away.
 */
final class LocalNode extends ImpNode {
    private static final int INTEGER = 1;
    private static final int BOOLEAN = 2;
    private static final int ARRAY = 4;
    private static final int OTHER = 8;
    private static final int REFERENCE = 16;

    private final Variable variable;

    @CompilationFinal
    private int passed;

    @CompilationFinal
    private int left;

    LocalNode(Span span, Variable variable) {
        super(span);
        this.variable = variable;
    }

    /** Gives a parameter its argument. */
    void receive(VirtualFrame frame, Object argument) {
        Object value = (passed & REFERENCE) != 0 && argument instanceof ImpFunction.Reference reference
                ? reference.get()
                : argument;
        int slot = variable.index();
        if ((passed & INTEGER) != 0 && Integers.isSmall(value)) {
            Slots.setInteger(frame, slot, variable, Integers.toLong(value));
        } else if ((passed & ARRAY) != 0 && value instanceof ImpArray array) {
            frame.setObject(slot, array);
        } else if ((passed & BOOLEAN) != 0 && value instanceof Boolean truth) {
            frame.setBoolean(slot, truth);
        } else if ((passed & OTHER) != 0 && value instanceof BigInt big) {
            frame.setObject(slot, big);
        } else {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            passed |= kind(value);
            receive(frame, argument);
        }
    }

    private static int kind(Object value) {
        if (value instanceof ImpFunction.Reference) {
            return REFERENCE;
        }
        return Integers.isSmall(value)
                ? INTEGER
                : value instanceof Boolean ? BOOLEAN : value instanceof ImpArray ? ARRAY : OTHER;
    }

    /** Leaves the last value of a {@code &} parameter for the caller, still held. A debugger may have removed the variable. */
    void handBack(VirtualFrame frame, Object argument) {
        int slot = variable.index();
        if ((passed & REFERENCE) != 0 && argument instanceof ImpFunction.Reference reference) {
            if (Slots.isSet(frame, slot)) {
                reference.set(Slots.get(frame, slot));
            }
        } else if (!(frame.isObject(slot) && frame.getObject(slot) == argument) && Slots.isSet(frame, slot)) {
            if ((left & REFERENCE) == 0) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                left |= REFERENCE;
            }
            Run.of(frame)
                    .replaceArgument(
                            slot, frame.getArguments().length - ImpFunction.FIRST_ARGUMENT, Slots.get(frame, slot));
        }
    }

    /** Lets go of what any other variable holds. */
    void release(VirtualFrame frame) {
        if (!frame.isObject(variable.index())) {
            return;
        }
        Object value = frame.getObject(variable.index());
        if ((left & ARRAY) != 0 && value instanceof ImpArray array) {
            release(array);
        } else if ((left & OTHER) != 0 && value instanceof BigInt big) {
            release(big);
        } else {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            left |= kind(value);
            release(value);
        }
    }
}
