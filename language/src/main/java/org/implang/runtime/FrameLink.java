package org.implang.runtime;

import com.oracle.truffle.api.frame.Frame;

/**
 * How an inner frame mirrors some slots of an outer one. A compiled loop and a piece of a large program each work on
 * an inner frame, which the compiler keeps in registers. Its arguments are the run, the outer frame and this link.
 */
public interface FrameLink {
    void copyIn(Frame outer, Frame inner);

    void copyBack(Frame inner, Frame outer);
}
