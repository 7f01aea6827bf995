package org.implang.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import org.implang.syntax.Span;

/** A command. */
@GenerateWrapper
public abstract class CommandNode extends ImpNode implements InstrumentableNode {
    protected CommandNode(Span span) {
        super(span);
    }

    protected CommandNode(CommandNode wrapped) {
        super(wrapped.span());
    }

    public abstract void execute(VirtualFrame frame);

    @Override
    public boolean isInstrumentable() {
        return false;
    }

    @Override
    public final WrapperNode createWrapper(ProbeNode probe) {
        return new CommandNodeWrapper(this, this, probe);
    }
}
