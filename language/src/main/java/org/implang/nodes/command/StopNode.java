package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.StatementNode;
import org.implang.runtime.Halt;
import org.implang.syntax.Fault;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** {@code abort}, which ends the run with a fault, or {@code halt}, which has none. */
public final class StopNode extends StatementNode {
    private final @Nullable Fault fault;

    public StopNode(Span span, @Nullable Fault fault) {
        super(span);
        this.fault = fault;
    }

    @Override
    public void execute(VirtualFrame frame) {
        CompilerDirectives.transferToInterpreter();
        throw fault == null ? new Halt() : error(fault);
    }
}
