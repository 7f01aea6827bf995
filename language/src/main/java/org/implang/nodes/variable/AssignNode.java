package org.implang.nodes.variable;

import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.values.ImpArray;
import org.implang.values.integers.BigInt;

/** {@code x = e}. */
@NodeChild(value = "value", type = ExpressionNode.class)
public abstract class AssignNode extends StatementNode {
    @Child
    private StoreNode target;

    AssignNode(StoreNode target) {
        super(target.span());
        this.target = target;
    }

    public abstract ExpressionNode getValue();

    @Specialization
    void doInteger(VirtualFrame frame, long value) {
        target.assignInteger(frame, value);
    }

    @Specialization
    void doBoolean(VirtualFrame frame, boolean value) {
        target.assignBoolean(frame, value);
    }

    @Specialization
    void doArray(VirtualFrame frame, ImpArray value) {
        target.assignArray(frame, value);
    }

    @Specialization
    void doBig(VirtualFrame frame, BigInt value) {
        target.assignObject(frame, value);
    }

    @Override
    protected final String writtenName() {
        return target.name();
    }
}
