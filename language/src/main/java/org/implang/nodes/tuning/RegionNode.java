package org.implang.nodes.tuning;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ImpRootNode;

/**
 * A piece of a large program, with a frame and a call target of its own. The compiler's time and memory grow faster
 * than the code it is given, so a loop with a body of a thousand commands is compiled in such pieces.
 */
public final class RegionNode extends CommandNode {
    private final Transfer transfer;

    @Child
    private DirectCallNode call;

    public RegionNode(ImpRootNode.Origin origin, int slots, Transfer transfer, CommandNode body) {
        super(body.span());
        this.transfer = transfer;
        this.call = DirectCallNode.create(new Root(origin, slots, transfer, body).getCallTarget());
    }

    @Override
    public void execute(VirtualFrame frame) {
        attempt(frame);
    }

    @Override
    public boolean attempt(VirtualFrame frame) {
        return (boolean) call.call(transfer.arguments(frame));
    }

    private static final class Root extends ImpRootNode {
        private final Transfer transfer;

        @Child
        private CommandNode body;

        Root(Origin origin, int slots, Transfer transfer, CommandNode body) {
            super(origin, body.span(), slots);
            this.transfer = transfer;
            this.body = body;
        }

        @Override
        public Object execute(VirtualFrame frame) {
            Frame outer = (MaterializedFrame) frame.getArguments()[1];
            if (CompilerDirectives.inInterpreter()) {
                transfer.observe(outer);
            }
            transfer.copyIn(outer, frame);
            try {
                return body.attempt(frame);
            } finally {
                transfer.copyBack(frame, outer);
            }
        }

        @Override
        public String getName() {
            return "commands at " + place(this);
        }
    }
}
