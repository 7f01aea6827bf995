package org.implang.nodes.variable;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.Slots;
import org.implang.syntax.Span;

/** Where memory is keyed by name and type: the read that goes with the first of some slots that is set, or else the last. */
public final class ReadFirstNode extends ExpressionNode {
    @CompilationFinal(dimensions = 1)
    private final int[] slots;

    @Children
    private final ExpressionNode[] reads;

    public ReadFirstNode(Span span, int[] slots, ExpressionNode[] reads) {
        super(span);
        this.slots = slots;
        this.reads = reads;
    }

    @Override
    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
    public Object execute(VirtualFrame frame) {
        for (int i = 0; i < slots.length - 1; i++) {
            if (Slots.isSet(frame, slots[i])) {
                return reads[i].execute(frame);
            }
        }
        return reads[slots.length - 1].execute(frame);
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return Slots.isSet(frame, slots[0]) ? reads[0].executeLong(frame) : super.executeLong(frame);
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }
}
