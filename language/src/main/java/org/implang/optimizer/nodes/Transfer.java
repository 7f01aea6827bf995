package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.List;
import org.implang.runtime.FrameKind;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.runtime.Variable;
import org.implang.values.ImpArray;
import org.implang.values.integers.BigInt;
import org.jspecify.annotations.Nullable;

/**
 * Copies the variables that a piece of code uses into a frame of its own, and those that it writes back again.
 *
 * <p>Compiled code expects each to have the kind that the interpreter last saw. That makes every tag in the inner frame
 * a constant, so the frame dissolves into registers, and no read or write checks a type.
 */
public final class Transfer implements FrameKind.Mirror {
    private static final int UNSET = 1;
    private static final int INT = 2;
    private static final int LONG = 4;
    private static final int BOOLEAN = 8;
    private static final int ARRAY = 16;
    private static final int BIG = 32;
    private static final int ANY = -1;

    /** One variable's way between the two frames. */
    public static final class Link {
        private final Variable variable;
        private final int outer;
        private final int inner;
        private final boolean written;

        @CompilationFinal
        private int lastSeen;

        /** The kinds to allow for as well, since expecting only one has failed. */
        @CompilationFinal
        private int alsoSeen;

        /** The kinds that it has had at the end, or at any time that the interpreter has looked. */
        @CompilationFinal
        private int everSeen;

        public Link(Variable variable, int outer, int inner, boolean written) {
            this.variable = variable;
            this.outer = outer;
            this.inner = inner;
            this.written = written;
        }
    }

    @CompilationFinal(dimensions = 1)
    private final Link[] links;

    /** Of the inner frame, where that has the outer one's slots. */
    @CompilationFinal
    private @Nullable FrameDescriptor mirrorLayout;

    public Transfer(List<Link> links) {
        this.links = links.toArray(new Link[0]);
    }

    /** The arguments of the inner frame. */
    static Object[] arguments(VirtualFrame outer) {
        return new Object[] {Run.of(outer), outer.materialize()};
    }

    /** A fresh frame with the slots of the one that has been observed. */
    VirtualFrame mirrorOf(VirtualFrame outer) {
        if (mirrorLayout == null) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            observe(outer);
        }
        return Truffle.getRuntime().createVirtualFrame(arguments(outer), mirrorLayout);
    }

    void observe(Frame outer) {
        mirrorLayout = mirrorLayout != null
                ? mirrorLayout
                : descriptor(outer.getFrameDescriptor().getNumberOfSlots());
        noteKinds(outer);
    }

    void noteKinds(Frame outer) {
        for (Link link : links) {
            link.lastSeen = kind(outer, link.outer);
            link.everSeen |= link.lastSeen;
        }
    }

    @Override
    @ExplodeLoop
    public void copyIn(Frame outer, Frame inner) {
        for (Link link : links) {
            int kinds = CompilerDirectives.inInterpreter() ? ANY : link.lastSeen | link.alsoSeen;
            if (CompilerDirectives.injectBranchProbability(
                    CompilerDirectives.SLOWPATH_PROBABILITY, !copy(outer, link, inner, kinds))) {
                // Noted before the transfer: the interpreter resumes at an earlier point, and never takes this branch.
                noteSurprises(outer.materialize());
                CompilerDirectives.transferToInterpreterAndInvalidate();
                copy(outer, link, inner, ANY);
            }
        }
    }

    @TruffleBoundary
    private void noteSurprises(MaterializedFrame outer) {
        for (Link link : links) {
            int found = kind(outer, link.outer);
            link.alsoSeen |= found == link.lastSeen ? 0 : found | link.lastSeen;
        }
    }

    /** Copies one variable, if it is of one of these kinds. */
    private static boolean copy(Frame outer, Link link, Frame inner, int kinds) {
        int from = link.outer;
        if ((kinds & LONG) != 0 && outer.isLong(from)) {
            inner.setLong(link.inner, outer.getLong(from));
        } else if ((kinds & INT) != 0 && outer.isInt(from)) {
            Slots.setInteger(inner, link.inner, link.variable, outer.getInt(from));
        } else if ((kinds & BOOLEAN) != 0 && outer.isBoolean(from)) {
            inner.setBoolean(link.inner, outer.getBoolean(from));
        } else if ((kinds & ARRAY) != 0 && outer.isObject(from) && outer.getObject(from) instanceof ImpArray array) {
            inner.setObject(link.inner, array);
        } else if ((kinds & BIG) != 0 && outer.isObject(from) && outer.getObject(from) instanceof BigInt big) {
            inner.setObject(link.inner, big);
        } else if ((kinds & UNSET) != 0 && !Slots.isSet(outer, from)) {
            if (CompilerDirectives.inInterpreter()) {
                inner.clear(link.inner); // a debugger may have removed the variable
            }
        } else {
            return false;
        }
        return true;
    }

    private static int kind(Frame frame, int slot) {
        if (frame.isObject(slot)) {
            return frame.getObject(slot) instanceof ImpArray ? ARRAY : BIG;
        }
        return frame.isLong(slot) ? LONG : frame.isInt(slot) ? INT : frame.isBoolean(slot) ? BOOLEAN : UNSET;
    }

    @Override
    @ExplodeLoop
    public void copyBack(Frame inner, Frame outer) {
        for (Link link : links) {
            if (link.written && (CompilerDirectives.inInterpreter() || !copyBack(inner, link, outer, link.everSeen))) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                link.everSeen |= kind(inner, link.inner);
                copyBack(inner, link, outer, ANY);
            }
        }
    }

    /** Copies one variable back, if it is of one of these kinds. */
    private static boolean copyBack(Frame inner, Link link, Frame outer, int kinds) {
        int from = link.inner;
        if ((kinds & LONG) != 0 && inner.isLong(from)) {
            outer.setLong(link.outer, inner.getLong(from));
        } else if ((kinds & INT) != 0 && inner.isInt(from)) {
            outer.setInt(link.outer, inner.getInt(from));
        } else if ((kinds & BOOLEAN) != 0 && inner.isBoolean(from)) {
            outer.setBoolean(link.outer, inner.getBoolean(from));
        } else if ((kinds & (ARRAY | BIG)) != 0 && inner.isObject(from)) {
            outer.setObject(link.outer, inner.getObject(from));
        } else if (Slots.isSet(inner, from)) {
            return false;
        } else if (outer.isObject(link.outer)) {
            outer.clear(link.outer); // a dead variable, whose old object has been released
        }
        return true;
    }
}
