package org.implang.nodes.variable;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import com.oracle.truffle.api.profiles.ConditionProfile;
import org.implang.faults.Faults;
import org.implang.nodes.ImpNode;
import org.implang.operations.Operators;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.runtime.Variable;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/**
 * Puts a value in a variable. If the slot already has the right tag, that is a plain store. Otherwise the variable is
 * being created or is changing its type, and the rules for that apply.
 */
public final class StoreNode extends ImpNode {
    private final Variable variable;
    private final int slot;

    /** The slot of the variable's {@linkplain Variable#declaredFlag flag}, or -1. */
    private final int flagSlot;

    private final boolean mustDeclare;
    private final boolean integersOnly;

    /** Whether no rule applies, so that only an array or a big integer in the slot needs care. The compiler can rule that out even where the variable may be unset. */
    private final boolean takesAnything;

    private final ConditionProfile sameArray = ConditionProfile.create();
    private final ConditionProfile sameType = ConditionProfile.create();
    private final BranchProfile changedType = BranchProfile.create();

    /** How often the slot's tag has changed, up to 2. The first change only creates the variable, so that path is compiled only after a second. */
    @CompilationFinal
    private byte retags;

    public StoreNode(Span span, Variable variable, int slot, int flagSlot, boolean mustDeclare, boolean integersOnly) {
        super(span);
        this.variable = variable;
        this.slot = slot;
        this.flagSlot = flagSlot;
        this.mustDeclare = mustDeclare;
        this.integersOnly = integersOnly;
        this.takesAnything = variable.life() == Variable.Life.LOCAL && flagSlot < 0 && !mustDeclare && !integersOnly;
    }

    public String name() {
        return variable.name();
    }

    public boolean isWide() {
        return variable.isWide();
    }

    boolean isSet(VirtualFrame frame) {
        return Slots.isSet(frame, slot);
    }

    /** The array that the variable holds, or null if it holds none. */
    public @Nullable ImpArray array(VirtualFrame frame) {
        return frame.isObject(slot) && frame.getObject(slot) instanceof ImpArray array ? array : null;
    }

    public void assign(VirtualFrame frame, Object value) {
        if (Integers.isSmall(value)) {
            assignInteger(frame, Integers.toLong(value));
        } else if (value instanceof Boolean truth) {
            assignBoolean(frame, truth);
        } else {
            assignObject(frame, value);
        }
    }

    void assignInteger(VirtualFrame frame, long value) {
        if (takesAnything ? frame.isObject(slot) : variable.isWide() ? !frame.isLong(slot) : !frame.isInt(slot)) {
            retag(frame, Type.INT, value);
        }
        Slots.setInteger(frame, slot, variable, value);
    }

    void assignBoolean(VirtualFrame frame, boolean value) {
        if (takesAnything ? frame.isObject(slot) : integersOnly || !frame.isBoolean(slot)) {
            retag(frame, Type.BOOL, value);
        }
        frame.setBoolean(slot, value);
    }

    private void retag(VirtualFrame frame, Type type, Object value) {
        if (retags < 2) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            retags++;
        }
        if (isSet(frame)) {
            changedType.enter();
            admit(frame, type, value);
            vacate(frame);
        } else {
            admitFirst(type, value);
            noteCreation(frame);
        }
    }

    /** An array of the type that the variable has already needs none of the rules, and the very same array needs no store. */
    @SuppressWarnings("ReferenceEquality") // an operation in place gives the very array back
    void assignArray(VirtualFrame frame, ImpArray value) {
        if (frame.isObject(slot) && frame.getObject(slot) instanceof ImpArray old) {
            if (sameArray.profile(old == value)) {
                return;
            } else if (sameType.profile(old.type() == value.type())) {
                retain(value);
                release(old);
                frame.setObject(slot, value);
                return;
            }
        }
        assignObject(frame, value);
    }

    /** Assigns an array or a big integer. */
    void assignObject(VirtualFrame frame, Object value) {
        Type type = Slots.typeOf(value);
        admit(frame, type, value);
        boolean takesOnType = !type.isKnown() && isSet(frame) && isDeclared(frame) && currentType(frame) != type;
        put(frame, takesOnType ? conform(currentType(frame), value) : value);
    }

    @TruffleBoundary
    Object conform(Type declared, Object value) {
        return call(() -> Operators.conform(name(), declared, value));
    }

    /** Makes the variable anew, whatever it held. */
    void declare(VirtualFrame frame, Object value) {
        put(frame, value);
        if (variable.life() == Variable.Life.LASTING) {
            Run.of(frame).top().declare(variable);
        } else if (flagSlot >= 0) {
            frame.setBoolean(flagSlot, true);
        }
    }

    /** Stores a value that is known to be allowed. */
    public void put(VirtualFrame frame, Object value) {
        retain(value);
        vacate(frame);
        Slots.set(frame, slot, variable, value);
    }

    private void admit(VirtualFrame frame, Type type, Object value) {
        if (!isSet(frame)) {
            admitFirst(type, value);
            return;
        }
        admitType(type, value);
        if (isDeclared(frame) && !currentType(frame).fits(type)) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.declaredType(name(), currentType(frame), value));
        }
    }

    private void admitFirst(Type type, Object value) {
        admitType(type, value);
        if (mustDeclare) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.assignedBeforeDeclaration(name(), value));
        }
    }

    private void admitType(Type type, Object value) {
        if (integersOnly && type != Type.INT) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.integersOnly(name(), value));
        }
    }

    /** A declared variable's type is that of its value, so one flag is all that a declaration leaves behind. */
    private boolean isDeclared(VirtualFrame frame) {
        if (variable.life() == Variable.Life.LASTING) {
            return mustDeclare || Run.of(frame).top().isDeclared(variable);
        }
        return variable.life() == Variable.Life.ALWAYS_DECLARED || (flagSlot >= 0 && Slots.isSet(frame, flagSlot));
    }

    private Type currentType(VirtualFrame frame) {
        return frame.isObject(slot)
                ? Slots.typeOf(frame.getObject(slot))
                : frame.isBoolean(slot) ? Type.BOOL : Type.INT;
    }

    /** Readies the slot for a value of any kind. */
    private void vacate(VirtualFrame frame) {
        if (frame.isObject(slot)) {
            release(frame.getObject(slot));
            frame.setObject(slot, null);
        } else if (variable.life() == Variable.Life.LASTING && !isSet(frame)) {
            noteCreation(frame);
        }
    }

    private void noteCreation(VirtualFrame frame) {
        if (variable.life() == Variable.Life.LASTING) {
            Run.of(frame).top().noteCreation(variable);
        }
    }
}
