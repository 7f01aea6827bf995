package org.implang.optimizer.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.EngineState;

/** Evaluates an {@link UncheckedArithmetic} in place of the plain tree, for as long as what the analysis has proved can be trusted. */
public final class ProvedNode extends ExpressionNode {
    private final EngineState engine;
    private final UncheckedArithmetic unchecked;

    /** Whether it gives an {@code int}. */
    private final boolean narrow;

    @Child
    private ExpressionNode plain;

    public ProvedNode(EngineState engine, ExpressionNode plain, UncheckedArithmetic unchecked, boolean narrow) {
        super(plain.span());
        this.engine = engine;
        this.plain = plain;
        this.unchecked = unchecked;
        this.narrow = narrow;
    }

    public UncheckedArithmetic unchecked() {
        return unchecked;
    }

    @Override
    public int executeInt(VirtualFrame frame) throws UnexpectedResultException {
        return narrow && engine.trustsAnalysis() ? unchecked.intOf(frame) : super.executeInt(frame);
    }

    @Override
    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return !narrow && engine.trustsAnalysis() ? unchecked.longOf(frame) : super.executeLong(frame);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        if (!engine.trustsAnalysis()) {
            return plain.execute(frame);
        } else if (narrow) {
            return unchecked.intOf(frame);
        }
        return unchecked.longOf(frame);
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }
}
