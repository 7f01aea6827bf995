package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.List;
import org.implang.nodes.CommandNode;
import org.implang.runtime.Run;
import org.implang.runtime.Variable;
import org.implang.values.ImpArray;
import org.implang.values.Lender;
import org.implang.values.Ownership;

/** An outermost loop of the top level. However it ends, each variable that is still a {@link Lender} then gets its old value. */
public final class SettlingNode extends CommandNode {
    /** A variable, and its slot in the frame that the loop runs on. */
    public record Place(Variable variable, int slot) {}

    private final List<Place> places;

    @Child
    private CommandNode loop;

    public SettlingNode(CommandNode loop, List<Place> places) {
        super(loop.span());
        this.loop = loop;
        this.places = places;
    }

    @Override
    public void execute(VirtualFrame frame) {
        try {
            loop.execute(frame);
        } finally {
            settle(frame.materialize());
        }
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private void settle(MaterializedFrame frame) {
        for (Place place : places) {
            Lender lender = Run.of(frame).top().lender(place.variable());
            if (lender.isLending()) {
                ImpArray old = lender.oldValue();
                Ownership.retain(old);
                Ownership.release(frame.getObject(place.slot()));
                frame.setObject(place.slot(), old);
                lender.reclaim();
            }
        }
    }
}
