package org.implang.nodes.steps;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.implang.faults.Faults;
import org.implang.nodes.CommandNode;
import org.implang.runtime.ImpException;
import org.implang.runtime.Run;
import org.implang.syntax.Fault;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * Simple commands in a row, of which only the last may jump or call. They are paid for at once, unless the steps run out among them. The row before a loop's test
 * pays for that too, which leaves the test as the compiler likes it, and a plain loop with one check a turn.
 */
public final class CountedCommandsNode extends CommandNode {
    private final int stepsSlot;
    private final int price;

    @Children
    private final CommandNode[] commands;

    /** {@code test} is the place of the test that follows and is paid for here, or null. */
    public CountedCommandsNode(int stepsSlot, CommandNode[] commands, @Nullable Span test) {
        super(test != null ? test : commands[0].span());
        this.stepsSlot = stepsSlot;
        this.commands = commands;
        this.price = commands.length + (test != null ? 1 : 0);
    }

    @Override
    public void execute(VirtualFrame frame) {
        if (!canRun(frame, 1)) {
            CompilerDirectives.transferToInterpreter();
            throw runOut(frame, (int) frame.getLong(stepsSlot));
        }
        executeAffordable(frame);
    }

    /** Whether the steps left pay for this many runs. */
    public boolean canRun(VirtualFrame frame, long times) {
        return frame.getLong(stepsSlot) >= times * price;
    }

    /** For a caller that has asked {@link #canRun}. */
    @ExplodeLoop
    public void executeAffordable(VirtualFrame frame) {
        frame.setLong(stepsSlot, frame.getLong(stepsSlot) - price);
        for (CommandNode command : commands) {
            command.execute(frame);
        }
    }

    private ImpException runOut(VirtualFrame frame, int affordable) {
        for (int i = 0; i < affordable; i++) {
            commands[i].execute(frame);
        }
        Fault limit = Faults.stepLimit(Run.of(frame).context().settings().maxSteps());
        return ImpException.at(limit, affordable < commands.length ? commands[affordable] : this);
    }
}
