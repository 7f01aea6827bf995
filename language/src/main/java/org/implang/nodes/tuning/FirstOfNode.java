package org.implang.nodes.tuning;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.implang.nodes.CommandNode;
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
            if (part.attempt(frame)) {
                return;
            }
        }
    }
}
