package org.implang.nodes.contract;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.variable.StoreNode;
import org.implang.runtime.ImpException;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;

/** {@code forall i in a..b: p}, or {@code exists}. It stops at the first integer that decides the result. Each turn is a step. */
public final class QuantifierNode extends ExpressionNode {
    private final boolean universal;

    /** -1 if steps are not counted. */
    private final int stepsSlot;

    @Child
    private StoreNode name;

    @Child
    private ExpressionNode from;

    @Child
    private ExpressionNode to;

    @Child
    private ExpressionNode body;

    public QuantifierNode(
            Span span,
            boolean universal,
            int stepsSlot,
            StoreNode name,
            ExpressionNode from,
            ExpressionNode to,
            ExpressionNode body) {
        super(span);
        this.universal = universal;
        this.stepsSlot = stepsSlot;
        this.name = name;
        this.from = from;
        this.to = to;
        this.body = body;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return executeBoolean(frame);
    }

    @Override
    public boolean executeBoolean(VirtualFrame frame) {
        Object first = end(frame, from);
        Object last = end(frame, to);
        if (Integers.isSmall(first) && Integers.isSmall(last)) {
            for (long i = Integers.toLong(first); i < Integers.toLong(last); i++) {
                if (decides(frame, i)) {
                    return !universal;
                }
            }
            return universal;
        }
        for (Object i = first;
                (boolean) operate(frame, Operator.LESS, i, last);
                i = operate(frame, Operator.ADD, i, 1L)) {
            if (decides(frame, i)) {
                return !universal;
            }
        }
        return universal;
    }

    private static Object end(VirtualFrame frame, ExpressionNode node) {
        Object value = node.execute(frame);
        if (!Integers.isInteger(value)) {
            CompilerDirectives.transferToInterpreter();
            throw ImpException.at(Faults.notRange(value), node);
        }
        return value;
    }

    private boolean decides(VirtualFrame frame, Object value) {
        TruffleSafepoint.poll(this);
        LoopNode.reportLoopCount(this, 1);
        if (stepsSlot >= 0) {
            takeStep(frame, stepsSlot);
        }
        name.assign(frame, value);
        return body.test(frame, Faults.Test.QUANTIFIED) != universal;
    }
}
