package org.implang.nodes.steps;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.command.ConditionNode;
import org.implang.runtime.Run;
import org.implang.values.Faults;

/** The test of an {@code if}, which costs one step. */
public final class CountedConditionNode extends ConditionNode {
    private final int stepsSlot;

    @Child
    private ConditionNode condition;

    public CountedConditionNode(int stepsSlot, ConditionNode condition) {
        super(condition.span());
        this.stepsSlot = stepsSlot;
        this.condition = condition;
    }

    @Override
    public boolean execute(VirtualFrame frame) {
        long left = frame.getLong(stepsSlot) - 1;
        if (left < 0) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.stepLimit(Run.of(frame).context().settings().maxSteps()));
        }
        frame.setLong(stepsSlot, left);
        return condition.execute(frame);
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }
}
