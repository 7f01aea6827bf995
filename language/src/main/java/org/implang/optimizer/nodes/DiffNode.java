package org.implang.optimizer.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.ConditionProfile;
import com.oracle.truffle.api.profiles.ValueProfile;
import org.implang.nodes.CommandNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.runtime.EngineState;
import org.implang.runtime.Run;
import org.implang.runtime.Variable;
import org.implang.syntax.Span;
import org.implang.values.ArrayDiff;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;

/** A variable of the top level that is not read again. It allows a write to its array, and notes the old cell in its {@link ArrayDiff}. */
public final class DiffNode extends PlaceNode.Alias {
    private final EngineState engine;
    private final Variable variable;
    private final int slot;
    private final ConditionProfile shares = ConditionProfile.create();
    private final ValueProfile cells = ValueProfile.createClassProfile();

    public DiffNode(EngineState engine, Variable variable, int slot) {
        this.engine = engine;
        this.variable = variable;
        this.slot = slot;
    }

    @Override
    protected boolean allowsWrite(VirtualFrame frame, ImpArray array, long index) {
        return engine.trustsAnalysis()
                && shares.profile(frame.isObject(slot) && frame.getObject(slot) == array)
                && Ownership.hasOneOtherHolder(array)
                && Run.of(frame).top().diff(variable).tryNoteWrite(array, cells.profile(array.cells()), index);
    }

    /** Follows each assignment to such a variable. */
    public static final class Clear extends CommandNode {
        private final Variable variable;

        public Clear(Span span, Variable variable) {
            super(span);
            this.variable = variable;
        }

        @Override
        public void execute(VirtualFrame frame) {
            Run.of(frame).top().diff(variable).clear();
        }
    }
}
