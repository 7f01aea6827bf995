package org.implang.optimizer.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.CommandNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.runtime.EngineState;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;
import org.jspecify.annotations.Nullable;

/**
 * A command that changes a variable's array, which is also the row of a matrix that the variable is about to be assigned to. While it
 * runs, the matrix does not count as a holder of that row.
 */
public final class RowUpdateNode extends CommandNode {
    private final EngineState engine;
    private final int slot;

    @Child
    private PlaceNode place;

    @Child
    private CommandNode change;

    public RowUpdateNode(EngineState engine, int slot, PlaceNode place, CommandNode change) {
        super(change.span());
        this.engine = engine;
        this.slot = slot;
        this.place = place;
        this.change = change;
    }

    /** After an error the holders are counted afresh, so nothing need be put back then. */
    @Override
    public void execute(VirtualFrame frame) {
        ImpArray row = engine.trustsAnalysis() && frame.isObject(slot) ? sharedRow(frame) : null;
        Ownership.handOn(row);
        change.execute(frame);
        if (row != null) {
            retain(row);
        }
    }

    /** A row of unknown type is left alone, since the change could give it a type that the matrix refuses. */
    @SuppressWarnings("ReferenceEquality") // it asks for the very same array
    private @Nullable ImpArray sharedRow(VirtualFrame frame) {
        Object[] at = place.indices(frame);
        return place.read(frame, at) instanceof ImpArray row
                        && row == frame.getObject(slot)
                        && row.type().isKnown()
                        && place.isExclusive(frame, at)
                ? row
                : null;
    }
}
