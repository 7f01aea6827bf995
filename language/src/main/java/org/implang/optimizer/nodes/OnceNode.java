package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.source.SourceSection;
import java.util.Set;
import java.util.function.Supplier;
import org.implang.nodes.CommandNode;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * Commands of a large program that lie outside any loop. Their nodes are made when they run and dropped afterwards, since most never
 * run again. They are kept from a second run on, and if a tool asks for them.
 */
public final class OnceNode extends CommandNode {
    private final Supplier<CommandNode> lowering;
    private boolean hasRun;

    /** Truffle asks a materialised node for this before it has a parent. */
    private @Nullable SourceSection section;

    @Child
    private @Nullable CommandNode kept;

    public OnceNode(Span span, Supplier<CommandNode> lowering) {
        super(span);
        this.lowering = lowering;
    }

    @Override
    public void execute(VirtualFrame frame) {
        interpret(frame.materialize());
    }

    @TruffleBoundary
    private void interpret(MaterializedFrame frame) {
        TruffleSafepoint.poll(this);
        CommandNode commands = kept;
        if (commands == null) {
            commands = insert(lowering.get());
            if (hasRun) {
                kept = commands;
                notifyInserted(commands);
            }
            hasRun = true;
        }
        commands.execute(frame);
    }

    @Override
    public @Nullable SourceSection getSourceSection() {
        return section != null ? section : super.getSourceSection();
    }

    @Override
    public boolean isInstrumentable() {
        return true;
    }

    @Override
    public InstrumentableNode materializeInstrumentableNodes(Set<Class<? extends Tag>> tags) {
        if (kept != null) {
            return this;
        }
        OnceNode whole = new OnceNode(span(), lowering);
        whole.kept = lowering.get();
        whole.section = getSourceSection();
        return whole;
    }
}
