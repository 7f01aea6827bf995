package org.implang.optimizer.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.implang.nodes.CommandNode;
import org.implang.nodes.Jump;
import org.implang.syntax.Span;

/** An {@code if} that is too large to compile whole, in parts. It tries them in order until one takes an arm. */
public final class FirstOfNode extends CommandNode {
    @Children
    private final CommandNode[] parts;

    public FirstOfNode(Span span, CommandNode[] parts) {
        super(span);
        this.parts = parts;
    }

    @Override
    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
    public void execute(VirtualFrame frame) {
        for (CommandNode part : parts) {
            try {
                part.execute(frame);
                return;
            } catch (NoArm _) {
                // On to the next part.
            }
        }
    }

    @SuppressWarnings("serial") // never serialised
    private static final class NoArm extends Jump {}

    /** The {@code else} of every part but the last. */
    public static final class Decline extends CommandNode {
        private final Jump noArm = new NoArm();

        public Decline(Span span) {
            super(span);
        }

        @Override
        public void execute(VirtualFrame frame) {
            throw noArm;
        }
    }
}
