package org.implang.nodes.steps;

import com.oracle.truffle.api.CompilerDirectives;
import org.implang.nodes.command.ConditionNode;
import org.implang.values.Faults;
import org.implang.runtime.ImpException;
import org.implang.runtime.Run;
import com.oracle.truffle.api.frame.VirtualFrame;
/** The test of a condition, which costs one step. */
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
