package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameSlotKind;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.implang.values.integers.BigInt;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** Frame slots as plain values, for the code that does not specialise on their types. */
public final class Slots {
    private Slots() {}

    public static boolean isSet(Frame frame, int slot) {
        return frame.getTag(slot) != FrameSlotKind.Illegal.tag;
    }

    /** The value in a slot that is set, for anyone to keep. */
    public static Object get(Frame frame, int slot) {
        if (frame.isLong(slot)) {
            return frame.getLong(slot);
        } else if (frame.isInt(slot)) {
            return (long) frame.getInt(slot);
        } else if (frame.isBoolean(slot)) {
            return frame.getBoolean(slot);
        }
        return BigInt.escaped(frame.getObject(slot));
    }

    public static void set(Frame frame, int slot, Variable variable, Object value) {
        if (value instanceof Boolean truth) {
            frame.setBoolean(slot, truth);
        } else if (Integers.isSmall(value)) {
            setInteger(frame, slot, variable, Integers.toLong(value));
        } else {
            frame.setObject(slot, value);
        }
    }

    public static void setInteger(Frame frame, int slot, Variable variable, long value) {
        if (!variable.isWide()) {
            if (value == (int) value) {
                frame.setInt(slot, (int) value);
                return;
            }
            variable.widen();
        }
        frame.setLong(slot, value);
    }

    /** {@link Values#typeOf}, for compiled code. */
    public static Type typeOf(@Nullable Object value) {
        if (value instanceof ImpArray array) {
            return array.type();
        } else if (value instanceof Boolean) {
            return Type.BOOL;
        } else if (value != null && Integers.isInteger(value)) {
            return Type.INT;
        }
        throw CompilerDirectives.shouldNotReachHere();
    }
}
