package org.implang.nodes.call;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import com.oracle.truffle.api.profiles.ConditionProfile;
import org.implang.nodes.ImpNode;
import org.implang.nodes.profile.KindProfile;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Nothing;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.runtime.Variable;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.implang.values.integers.BigInt;

/**
 * One variable of a function, at the start and at the end of a call. It compiles only the kinds of value that it has met. That keeps a call
 * small, and keeps the slot's tag a constant, without which Graal throws its first compilation away.
 */
final class LocalNode extends ImpNode {
    private final Variable variable;
    private final KindProfile passed = new KindProfile();
    private final KindProfile referred = new KindProfile();
    private final KindProfile left = new KindProfile();
    private final BranchProfile replaced = BranchProfile.create();
    private final ConditionProfile isResult = ConditionProfile.create();

    LocalNode(Span span, Variable variable) {
        super(span);
        this.variable = variable;
    }

    /** Gives a parameter its argument. */
    void receive(VirtualFrame frame, Object argument) {
        passed.note(argument);
        if (passed.isStaged(argument)) {
            Slots.setInteger(frame, variable.index(), variable, Run.of(frame).stagedArgument(variable.index()));
        } else if (passed.isReference(argument)) {
            Object value = ((ImpFunction.Reference) argument).get();
            referred.note(value);
            set(frame, referred, value);
        } else {
            set(frame, passed, argument);
        }
    }

    private void set(VirtualFrame frame, KindProfile kinds, Object value) {
        int slot = variable.index();
        if (kinds.isSmall(value)) {
            Slots.setInteger(frame, slot, variable, kinds.toLong(value));
        } else if (kinds.isBoolean(value)) {
            frame.setBoolean(slot, (boolean) value);
        } else {
            frame.setObject(slot, value);
        }
    }

    /** Leaves the last value of a {@code &} parameter for the caller, still held. */
    void handBack(VirtualFrame frame, Object argument, int parameters) {
        int slot = variable.index();
        if (passed.isReference(argument)) {
            if (Slots.isSet(frame, slot)) {
                ((ImpFunction.Reference) argument).set(Slots.get(frame, slot));
            }
        } else if (passed.isStaged(argument)) {
            restage(frame, slot, parameters);
        } else if (!(frame.isObject(slot) && frame.getObject(slot) == argument)) {
            replace(frame, slot, parameters);
        }
    }

    private void restage(VirtualFrame frame, int slot, int parameters) {
        if (frame.isLong(slot)) {
            Run.of(frame).stageArgument(slot, frame.getLong(slot));
        } else if (frame.isInt(slot)) {
            Run.of(frame).stageArgument(slot, frame.getInt(slot));
        } else {
            replace(frame, slot, parameters);
        }
    }

    /** A debugger may have removed the variable. Its place then stays as it is, which the caller is told by {@link Nothing}. */
    private void replace(VirtualFrame frame, int slot, int parameters) {
        replaced.enter();
        Run.of(frame)
                .replaceArgument(
                        slot, parameters, Slots.isSet(frame, slot) ? Slots.get(frame, slot) : Nothing.INSTANCE);
    }

    /** Leaves its hold to the call's result, if it has that very array. */
    boolean giveUp(VirtualFrame frame, Object result) {
        int slot = variable.index();
        if (variable.isBorrowed() || !frame.isObject(slot) || !isResult.profile(frame.getObject(slot) == result)) {
            return false;
        }
        frame.clear(slot);
        return true;
    }

    /** Lets go of what any other variable holds. */
    void release(VirtualFrame frame) {
        if (!variable.isBorrowed() && frame.isObject(variable.index())) {
            Object value = frame.getObject(variable.index());
            left.note(value);
            if (left.isArray(value)) {
                release((ImpArray) value);
            } else {
                release((BigInt) value);
            }
        }
    }
}
