package org.implang.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import java.io.IOException;
import org.implang.ImpLanguage;
import org.implang.interop.Imports;
import org.implang.interop.Snapshot;
import org.implang.runtime.Deadline;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpException;
import org.implang.runtime.Layout;
import org.implang.runtime.Run;
import org.implang.syntax.Span;
import org.implang.values.Fault;
import org.implang.values.Faults;
import org.jspecify.annotations.Nullable;

/** Runs a program against the context's memory, and gives a snapshot of it, or the value of a lone expression. */
public final class ProgramRootNode extends ImpRootNode {
    private final Layout layout;

    @Child
    private CommandNode body;

    @Child
    private @Nullable ExpressionNode result;

    public ProgramRootNode(Origin origin, Layout layout, CommandNode body, @Nullable ExpressionNode result) {
        super(origin, body.span(), layout.variables().size());
        this.layout = layout;
        this.body = new BodyNode(body);
        this.result = result;
    }

    /** A host passes no argument. {@link InlineNode} passes one, since it runs inside another evaluation. */
    @Override
    public Object execute(VirtualFrame call) {
        return evaluate(call.getArguments().length == 0);
    }

    /**
     * Only loops are compiled, each on its own. What lies outside them runs once an evaluation, and a loop compiles
     * better when it starts from variables that are set than from a memory that may be empty.
     */
    @TruffleBoundary
    private Object evaluate(boolean fromHost) {
        ImpContext context = ImpLanguage.context(this);
        try {
            if (fromHost) {
                Imports.fromPolyglotBindings(context, layout.variables());
            }
            Object value = run(new Run(context, layout), fromHost ? Deadline.start(context) : null);
            return value == null ? new Snapshot(context.memory()) : Snapshot.ofValue(value);
        } catch (Fault fault) {
            throw ImpException.at(fault, section(Span.NONE));
        } catch (StackOverflowError _) {
            throw ImpException.at(Faults.outOfStack(), section(Span.NONE));
        } catch (OutOfMemoryError _) {
            throw ImpException.at(Faults.outOfMemory(), section(Span.NONE));
        } finally {
            flush(context);
        }
    }

    private void flush(ImpContext context) {
        try {
            context.env().out().flush();
        } catch (IOException failure) {
            throw ImpException.at(Faults.unwritable(failure), section(Span.NONE));
        }
    }

    private @Nullable Object run(Run run, @Nullable Deadline deadline) {
        VirtualFrame frame = Truffle.getRuntime().createVirtualFrame(new Object[] {run}, getFrameDescriptor());
        if (layout.stepsSlot() >= 0) {
            frame.setLong(layout.stepsSlot(), run.context().settings().maxSteps());
        }
        run.borrow(frame);
        try {
            body.execute(frame);
            return result == null ? null : result.execute(frame);
        } finally {
            run.giveBack(frame);
            if (deadline != null) {
                deadline.cancel();
            }
        }
    }

    @Override
    public String getName() {
        return getSourceSection().getSource().getName();
    }

    /** Carries the tags by which tools know where a program starts and ends. */
    private static final class BodyNode extends CommandNode {
        @Child
        private CommandNode commands;

        BodyNode(CommandNode commands) {
            super(commands.span());
            this.commands = commands;
        }

        @Override
        public void execute(VirtualFrame frame) {
            commands.execute(frame);
        }

        @Override
        public boolean isInstrumentable() {
            return true;
        }

        @Override
        public boolean hasTag(Class<? extends Tag> tag) {
            return tag == StandardTags.RootTag.class || tag == StandardTags.RootBodyTag.class;
        }
    }
}
