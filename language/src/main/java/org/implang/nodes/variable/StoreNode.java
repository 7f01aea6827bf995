package org.implang.nodes.variable;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ImpNode;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.runtime.Variable;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.Faults;
import org.implang.values.ImpArray;
import org.implang.values.Values;

/**
 * Puts a value in a variable. If the slot already has the right tag, that is a plain store. Otherwise the variable is
 * being created or is changing its type, and the rules for that apply.
 */
public final class StoreNode extends ImpNode {
    private final Variable variable;
    private final int slot;
    private final boolean mustDeclare;
    private final boolean integersOnly;

    /** Creating the variable is one change of tag. Only a second one is worth the time that it takes to compile. */
    @CompilationFinal
    private byte retags;

    public StoreNode(Span span, Variable variable, int slot, boolean mustDeclare, boolean integersOnly) {
        super(span);
        this.variable = variable;
        this.slot = slot;
        this.mustDeclare = mustDeclare;
        this.integersOnly = integersOnly;
    }

    String name() {
        return variable.name();
    }

    boolean isWide() {
        return variable.isWide();
    }

    boolean isSet(VirtualFrame frame) {
        return Slots.isSet(frame, slot);
    }

    void assignInteger(VirtualFrame frame, long value) {
        if (variable.isWide() ? !frame.isLong(slot) : !frame.isInt(slot)) {
            retag(frame, Type.INT, value);
        }
        Slots.setInteger(frame, slot, variable, value);
    }

    void assignBoolean(VirtualFrame frame, boolean value) {
        if (integersOnly || !frame.isBoolean(slot)) {
            retag(frame, Type.BOOL, value);
        }
        frame.setBoolean(slot, value);
    }

    private void retag(VirtualFrame frame, Type type, Object value) {
        if (retags < 2) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            retags++;
        }
        admit(frame, type, value);
        vacate(frame);
    }

    /** Assigns an array or a big integer. */
    void assignObject(VirtualFrame frame, Object value) {
        Type type = Values.typeOf(value);
        admit(frame, type, value);
        boolean takesOnType = type == Type.EMPTY_ARRAY && isDeclared(frame) && currentType(frame) != type;
        put(frame, takesOnType ? typedEmptyArray(currentType(frame)) : value);
    }

    private Object typedEmptyArray(Type type) {
        return type == Type.BOOL_ARRAY ? ImpArray.of(new boolean[0]) : ImpArray.of(new int[0]);
    }

    /** Makes the variable anew, whatever it held. */
    void declare(VirtualFrame frame, Object value) {
        put(frame, value);
        Run.of(frame).declare(variable);
    }

    void put(VirtualFrame frame, Object value) {
        Slots.retain(value);
        vacate(frame);
        Slots.set(frame, slot, variable, value);
    }

    private void admit(VirtualFrame frame, Type type, Object value) {
        if (integersOnly && type != Type.INT) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.integersOnly(name(), value));
        } else if (!isSet(frame)) {
            if (mustDeclare) {
                CompilerDirectives.transferToInterpreter();
                throw error(Faults.assignedBeforeDeclaration(name(), value));
            }
            return;
        }
        Type current = currentType(frame);
        if (!current.fits(type) && isDeclared(frame)) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.declaredType(name(), current, value));
        }
    }

    /** A declared variable's type is that of its value, so one flag is all that a declaration leaves behind. */
    private boolean isDeclared(VirtualFrame frame) {
        return mustDeclare || Run.of(frame).isDeclared(variable);
    }

    private Type currentType(VirtualFrame frame) {
        return frame.isObject(slot)
                ? Values.typeOf(frame.getObject(slot))
                : frame.isBoolean(slot) ? Type.BOOL : Type.INT;
    }

    /** Readies the slot for a value of any kind. */
    private void vacate(VirtualFrame frame) {
        if (frame.isObject(slot)) {
            Slots.release(frame.getObject(slot));
            frame.setObject(slot, null);
        } else if (!isSet(frame)) {
            Run.of(frame).noteCreation(variable);
        }
    }
}
