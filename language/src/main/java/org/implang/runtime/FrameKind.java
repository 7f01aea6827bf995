package org.implang.runtime;

import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;

/**
 * What a frame that runs IMP code is, as its descriptor's info says. The first argument of every such frame is the {@link Run}.
 */
public sealed interface FrameKind permits Layout, FrameKind.Mirror {
    /**
     * A frame that holds copies of some slots of another, which is its second argument. A compiled loop and a piece of a large program
     * each work on one, which the compiler keeps in registers.
     */
    non-sealed interface Mirror extends FrameKind {
        void copyIn(Frame outer, Frame inner);

        void copyBack(Frame inner, Frame outer);
    }

    /** A slot's tag is {@code Illegal} until its variable has a value. */
    default FrameDescriptor descriptor(int slots) {
        FrameDescriptor.Builder builder =
                FrameDescriptor.newBuilder(slots).defaultValueIllegal().info(this);
        builder.addSlots(slots, FrameSlotKind.Illegal);
        return builder.build();
    }
}
