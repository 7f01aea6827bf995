package org.implang.nodes.call;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.source.SourceSection;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ImpNode;
import org.implang.nodes.Jump;
import org.implang.runtime.EngineState;
import org.implang.runtime.Layout;
import org.implang.runtime.Run;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * Commands of a function that one caller runs itself, with no Truffle call: all of a small function, or a level or the base cases of a recursive one.
 * They are a part of the caller's tree, so they make it hot, and are compiled with it and never on their own. They still have the
 * function's own frame, which the compiler dissolves.
 */
public final class InlinedNode extends ImpNode {
    private final String name;
    private final FrameDescriptor descriptor;

    @Child
    private ActivationNode activation;

    @Child
    private CommandNode commands;

    private @Nullable CallTarget tracer;

    /** The commands either return, or run off their end with nothing changed. The call is then made after all. */
    public InlinedNode(Span span, Layout layout, Signature signature, CommandNode commands) {
        super(span);
        this.name = signature.name();
        this.descriptor = layout.descriptor(layout.slots());
        this.activation = new ActivationNode(span, layout, signature, false);
        this.commands = commands;
    }

    /** How many such nodes a node is inside. Their calls are running too, but are not counted in {@link Run#depth}. */
    static int around(Node node) {
        int count = 0;
        for (Node outer = node.getParent(); outer != null; outer = outer.getParent()) {
            count += outer instanceof InlinedNode ? 1 : 0;
        }
        return count;
    }

    VirtualFrame enter(Object[] arguments) {
        VirtualFrame frame = Truffle.getRuntime().createVirtualFrame(arguments, descriptor);
        activation.enter(frame, arguments);
        return frame;
    }

    /** After a {@link Jump.Return} the caller must {@link #leave}, and after anything else that is thrown, {@link #abandon}. */
    void execute(VirtualFrame frame) {
        commands.execute(frame);
    }

    Object leave(VirtualFrame frame, Object value) {
        return activation.leave(frame, frame.getArguments(), value);
    }

    void abandon(VirtualFrame frame, Node site, Throwable stop) {
        activation.handBack(frame, frame.getArguments());
        if (stop instanceof AbstractTruffleException error) {
            addToStackTrace(site, error);
        }
    }

    /** Truffle adds a frame to a host's stack trace only as the error leaves a call target. */
    @TruffleBoundary(transferToInterpreterOnException = false)
    private void addToStackTrace(Node site, AbstractTruffleException error) {
        if (tracer == null) {
            tracer = new Tracer(this).getCallTarget();
        }
        try {
            tracer.call(site, error);
        } catch (AbstractTruffleException _) {
            // It is the same error, which the caller throws on.
        }
    }

    /** Stands for the function, and throws its argument. */
    private static final class Tracer extends RootNode {
        private final InlinedNode function;

        Tracer(InlinedNode function) {
            super(EngineState.of(function).language());
            this.function = function;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            throw (AbstractTruffleException) frame.getArguments()[0];
        }

        @Override
        public String getName() {
            return function.name;
        }

        @Override
        public @Nullable SourceSection getSourceSection() {
            return function.getSourceSection();
        }

        @Override
        protected boolean isInstrumentable() {
            return false;
        }
    }
}
