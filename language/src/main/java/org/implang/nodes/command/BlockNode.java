package org.implang.nodes.command;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.implang.nodes.CommandNode;
import org.implang.syntax.Span;

/** Commands, one after another. */
public final class BlockNode extends CommandNode {
    @Children
    private final CommandNode[] commands;

    public BlockNode(Span span, CommandNode[] commands) {
        super(span);
        this.commands = commands;
    }

    @Override
    @ExplodeLoop
    public void execute(VirtualFrame frame) {
        for (CommandNode command : commands) {
            command.execute(frame);
        }
    }
}
