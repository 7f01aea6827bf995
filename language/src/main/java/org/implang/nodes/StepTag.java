package org.implang.nodes;

import com.oracle.truffle.api.instrumentation.Tag;

/** Marks whatever counts as a step. A tool that asks for this alone sees no frames, so loops stay at full speed. */
@Tag.Identifier("STEP")
public final class StepTag extends Tag {
    private StepTag() {}
}
