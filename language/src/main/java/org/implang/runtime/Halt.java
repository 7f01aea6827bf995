package org.implang.runtime;

import com.oracle.truffle.api.nodes.ControlFlowException;

/** What {@code halt} throws. It leaves each call as an error would, and the run then ends normally. */
@SuppressWarnings("serial") // never serialised
public final class Halt extends ControlFlowException {
    public Halt() {}
}
