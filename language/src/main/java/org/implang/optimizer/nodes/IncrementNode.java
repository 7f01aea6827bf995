package org.implang.optimizer.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.nodes.variable.StoreNode;

/** {@code x++} and {@code x--}. Nearly every loop has one, so the common case is this one node and not four. */
public final class IncrementNode extends StatementNode {
    private final int slot;
    private final int by;

    @Child
    private StoreNode target;

    /** {@code x + 1} or {@code x - 1}, for all that is not a small integer staying small. */
    @Child
    private ExpressionNode general;

    public IncrementNode(StoreNode target, int slot, int by, ExpressionNode general) {
        super(target.span());
        this.target = target;
        this.slot = slot;
        this.by = by;
        this.general = general;
    }

    @Override
    public void execute(VirtualFrame frame) {
        if (target.isWide()) {
            if (frame.isLong(slot)
                    && (by > 0 ? frame.getLong(slot) < Long.MAX_VALUE : frame.getLong(slot) > Long.MIN_VALUE)) {
                frame.setLong(slot, frame.getLong(slot) + by);
                return;
            }
        } else if (frame.isInt(slot)
                && (by > 0 ? frame.getInt(slot) < Integer.MAX_VALUE : frame.getInt(slot) > Integer.MIN_VALUE)) {
            frame.setInt(slot, frame.getInt(slot) + by);
            return;
        }
        enterSlowPath();
        target.put(frame, general.execute(frame));
    }

    @Override
    protected String writtenName() {
        return target.name();
    }
}
