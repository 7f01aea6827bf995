package org.implang.runtime;

import com.oracle.truffle.api.CompilerAsserts;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.MaterializedFrame;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.implang.values.Ownership;
import org.jspecify.annotations.Nullable;

/** Shows the variables of a frame as a {@link Memory}. The debugger, the bindings and the hints in errors all come this way, so none of them knows about slots. */
public final class Frames {
    private Frames() {}

    /** Null for the frame of the host's call, which tools see as that of the top level. */
    static @Nullable FrameKind kind(Frame frame) {
        return frame.getFrameDescriptor().getInfo() instanceof FrameKind kind ? kind : null;
    }

    static Frame outer(Frame mirror) {
        return (MaterializedFrame) mirror.getArguments()[1];
    }

    /** The frame of the top level or of the call that a frame belongs to. */
    static Frame root(Frame frame) {
        return kind(frame) instanceof FrameKind.Mirror ? root(outer(frame)) : frame;
    }

    public static Layout layout(Frame frame) {
        return (Layout) Objects.requireNonNull(kind(root(frame)));
    }

    /** Notes that a frame has the newest values, if it is a mirror. A tool may come by way of its root. */
    @TruffleBoundary
    public static void enter(MaterializedFrame frame) {
        List<MaterializedFrame> mirrors = Run.of(frame).mirrors;
        if (kind(frame) instanceof FrameKind.Mirror && !mirrors.contains(frame)) {
            mirrors.add(frame);
        }
    }

    @TruffleBoundary
    public static void leave(MaterializedFrame frame) {
        Run.of(frame).mirrors.remove(frame);
    }

    /** Lets an action see and change the variables as they are at this moment. */
    public static <T extends @Nullable Object> T withMemory(Frame frame, Function<Memory, T> action) {
        CompilerAsserts.neverPartOfCompilation();
        if (kind(frame) == null) {
            return ImpContext.of(null).withMemory(action);
        }
        Frame newest = frame;
        for (MaterializedFrame mirror : Run.of(frame).mirrors) {
            newest = outer(mirror) == newest ? mirror : newest;
        }
        return through(newest, action);
    }

    private static <T extends @Nullable Object> T through(Frame frame, Function<Memory, T> action) {
        switch (Objects.requireNonNull(kind(frame))) {
            case FrameKind.Mirror mirror -> {
                mirror.copyBack(frame, outer(frame));
                try {
                    return through(outer(frame), action);
                } finally {
                    mirror.copyIn(outer(frame), frame);
                }
            }
            case Layout layout -> {
                return layout.scope().function() == null
                        ? ofTopLevel(Run.of(frame).top(), action)
                        : ofCall(frame, layout, action);
            }
        }
    }

    private static <T extends @Nullable Object> T ofTopLevel(TopLevel top, Function<Memory, T> action) {
        if (!top.isActive()) {
            return action.apply(top.memory());
        }
        top.giveBack();
        try {
            return action.apply(top.memory());
        } finally {
            top.borrow();
        }
    }

    private static <T extends @Nullable Object> T ofCall(Frame frame, Layout layout, Function<Memory, T> action) {
        Memory memory = new Memory();
        // A debugger may assign to a borrowed parameter, which must then have a hold to give up.
        Map<String, Object> borrowed = new HashMap<>();
        for (Variable variable : layout.variables()) {
            if (Slots.isSet(frame, variable.index())) {
                Memory.Entry entry = memory.create(variable);
                entry.value = Slots.get(frame, variable.index());
                if (variable.isBorrowed()) {
                    Ownership.retain(entry.value);
                    borrowed.put(variable.name(), entry.value);
                }
                entry.declared = variable.life() == Variable.Life.ALWAYS_DECLARED
                        || (variable.declaredFlag() != null
                                && Slots.isSet(frame, variable.declaredFlag().index()));
            }
        }
        try {
            return action.apply(memory);
        } finally {
            for (Variable variable : layout.variables()) {
                Object value = memory.get(variable.name());
                if (value != null) {
                    if (value == borrowed.get(variable.name())) {
                        Ownership.handOn(value);
                    }
                    Slots.set(frame, variable.index(), variable, value);
                } else {
                    frame.clear(variable.index());
                }
            }
        }
    }
}
