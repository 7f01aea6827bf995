package org.implang.optimizer.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.EngineState;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;

/**
 * The call in {@code a = f(a)}, where the callee may simply take the array over. The variable keeps its array, but does not count as a
 * holder until the call returns. A loop therefore sees one array all along, and the compiler checks its kind and length only once.
 */
public final class TakeOverNode extends ExpressionNode {
    private final EngineState engine;
    private final int slot;

    @Child
    private ExpressionNode call;

    public TakeOverNode(EngineState engine, int slot, ExpressionNode call) {
        super(call.span());
        this.engine = engine;
        this.slot = slot;
        this.call = call;
    }

    /** After an error the holders are counted afresh, so nothing need be put back then. */
    @Override
    public Object execute(VirtualFrame frame) {
        ImpArray array =
                engine.trustsAnalysis() && frame.isObject(slot) && frame.getObject(slot) instanceof ImpArray held
                        ? held
                        : null;
        Ownership.handOn(array);
        Object result = call.execute(frame);
        if (array != null) {
            retain(array);
        }
        return result;
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }
}
