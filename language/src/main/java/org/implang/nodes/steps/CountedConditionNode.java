package org.implang.nodes.steps;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.command.ConditionNode;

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
        takeStep(frame, stepsSlot);
        return condition.execute(frame);
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }
}
