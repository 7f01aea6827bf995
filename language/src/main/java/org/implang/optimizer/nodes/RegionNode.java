package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.ReplaceObserver;
import com.oracle.truffle.api.RootCallTarget;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RootNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.FirstTier;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.Jump;
import org.implang.runtime.EngineState;
import org.implang.runtime.Frames;
import org.implang.runtime.Nothing;

/**
 * A piece of a large program, with a frame and a call target of its own. The compiler's time and memory grow faster
 * than the code it is given, so a loop with a body of a thousand commands is compiled in such pieces. The commands stay in the tree of their
 * program or function, so no tool and no error sees the seam.
 */
public final class RegionNode extends CommandNode implements ReplaceObserver {
    private final EngineState engine;
    private final Transfer transfer;
    private final FrameDescriptor descriptor;
    private final RootCallTarget target;

    @Child
    private CommandNode body;

    @Child
    private DirectCallNode call;

    public RegionNode(EngineState engine, int slots, Transfer transfer, CommandNode body) {
        super(body.span());
        this.engine = engine;
        this.transfer = transfer;
        this.descriptor = transfer.descriptor(slots);
        this.body = body;
        this.target = new Root(engine, this).getCallTarget();
        this.call = DirectCallNode.create(target);
    }

    @Override
    public void execute(VirtualFrame frame) {
        Object outcome = engine.isWatched() ? runWatched(frame.materialize()) : call.call(Transfer.arguments(frame));
        if (outcome instanceof Jump jump) {
            throw jump;
        }
    }

    /** Runs the region without a Truffle call, which a debugger would show as a frame of its own. */
    @TruffleBoundary
    private Object runWatched(MaterializedFrame outer) {
        VirtualFrame inner = Truffle.getRuntime().createVirtualFrame(Transfer.arguments(outer), descriptor);
        Frames.enter(inner.materialize());
        return run(inner);
    }

    /** Gives the jump that leaves the region, if one does: throwing it out of a call would be slow. */
    private Object run(VirtualFrame inner) {
        Frame outer = (MaterializedFrame) inner.getArguments()[1];
        if (CompilerDirectives.inInterpreter()) {
            transfer.noteKinds(outer);
        }
        transfer.copyIn(outer, inner);
        try {
            body.execute(inner);
            return Nothing.INSTANCE;
        } catch (Jump jump) {
            return jump;
        } finally {
            transfer.copyBack(inner, outer);
            if (CompilerDirectives.inInterpreter() && engine.isWatched()) {
                Frames.leave(inner.materialize());
            }
        }
    }

    @Override
    public boolean nodeReplaced(Node oldNode, Node newNode, CharSequence reason) {
        if (target instanceof ReplaceObserver compiled) {
            compiled.nodeReplaced(oldNode, newNode, reason);
        }
        return false;
    }

    private static final class Root extends RootNode {
        private final RegionNode region;

        Root(EngineState engine, RegionNode region) {
            super(engine.language(), region.descriptor);
            this.region = region;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            return FirstTier.isRunning() ? interpret(frame.getArguments()) : region.run(frame);
        }

        /** It makes its own frame, since allocating one would be most of what the first tier has to compile. */
        @TruffleBoundary(transferToInterpreterOnException = false)
        private Object interpret(Object[] arguments) {
            return region.run(Truffle.getRuntime().createVirtualFrame(arguments, region.descriptor));
        }

        @Override
        public boolean isInternal() {
            return true;
        }

        @Override
        public String getName() {
            return "commands at " + ImpRootNode.place(region);
        }

        @Override
        public String toString() {
            return getName();
        }
    }
}
