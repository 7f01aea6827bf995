package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.CommandNode;
import org.implang.runtime.Frames;
import org.implang.runtime.Memory;
import org.implang.runtime.Run;
import org.implang.values.Ownership;

/** Under {@code imp.AuditHolders}: checks the count of every array's holders, between two commands of the top level. */
public final class AuditNode extends CommandNode {
    @Child
    private CommandNode command;

    public AuditNode(CommandNode command) {
        super(command.span());
        this.command = command;
    }

    @Override
    public void execute(VirtualFrame frame) {
        command.execute(frame);
        audit(frame.materialize());
    }

    @TruffleBoundary
    private static void audit(MaterializedFrame frame) {
        Ownership.audit(
                Frames.withMemory(frame, Memory::values).values(), Run.of(frame).loans());
    }
}
