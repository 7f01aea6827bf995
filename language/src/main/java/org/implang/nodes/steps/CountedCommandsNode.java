package org.implang.nodes.steps;

import org.implang.nodes.CommandNode;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.implang.values.Faults;
import org.implang.runtime.ImpException;
import org.implang.runtime.Run;
import com.oracle.truffle.api.frame.VirtualFrame;
/** Simple commands in a row. They are paid for at once, unless the steps run out among them. */
public final class CountedCommandsNode extends CommandNode {
    private final int stepsSlot;

    @Children
    private final CommandNode[] commands;

    public CountedCommandsNode(int stepsSlot, CommandNode[] commands) {
        super(commands[0].span().to(commands[commands.length - 1].span()));
        this.stepsSlot = stepsSlot;
        this.commands = commands;
    }

    @Override
    @ExplodeLoop
    public void execute(VirtualFrame frame) {
        long left = frame.getLong(stepsSlot) - commands.length;
        if (left < 0) {
            CompilerDirectives.transferToInterpreter();
            throw runOut(frame, (int) left + commands.length);
        }
        frame.setLong(stepsSlot, left);
        for (CommandNode command : commands) {
            command.execute(frame);
        }
    }

    private ImpException runOut(VirtualFrame frame, int affordable) {
        for (int i = 0; i < affordable; i++) {
            commands[i].execute(frame);
        }
        return ImpException.at(Faults.stepLimit(Run.of(frame).context().settings().maxSteps()), commands[affordable]);
    }
}
