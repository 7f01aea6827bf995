package org.implang.nodes.variable;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.List;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.integers.BigInt;

/** {@code x := e}, where memory is keyed by name and type: the value's type picks the variable. */
@NodeChild(value = "value", type = ExpressionNode.class)
public abstract class AssignByTypeNode extends StatementNode {
    @Child
    private StoreNode integer;

    @Child
    private StoreNode truth;

    @Child
    private StoreNode integers;

    @Child
    private StoreNode truths;

    /** The targets are in the order of {@link Type#KEYS}. */
    AssignByTypeNode(Span span, List<StoreNode> targets) {
        super(span);
        this.integer = targets.get(0);
        this.truth = targets.get(1);
        this.integers = targets.get(2);
        this.truths = targets.get(3);
    }

    public abstract ExpressionNode getValue();

    @Specialization
    void doInteger(VirtualFrame frame, long value) {
        integer.assignInteger(frame, value);
    }

    @Specialization
    void doBoolean(VirtualFrame frame, boolean value) {
        truth.assignBoolean(frame, value);
    }

    @Specialization
    void doBig(VirtualFrame frame, BigInt value) {
        integer.put(frame, value);
    }

    @Specialization(guards = "value.type().depth() > 1")
    void doRows(ImpArray value) {
        CompilerDirectives.transferToInterpreter();
        throw error(Faults.declaredType(integers.name(), Type.INT_ARRAY, value));
    }

    @Specialization(guards = {"value.type().depth() == 1", "isOfIntegers(frame, value)"})
    void doIntegers(VirtualFrame frame, ImpArray value) {
        integers.put(frame, value.type() == Type.EMPTY_ARRAY ? ImpArray.of(new int[0]) : value);
    }

    @Specialization(guards = {"value.type().depth() == 1", "!isOfIntegers(frame, value)"})
    void doBooleans(VirtualFrame frame, ImpArray value) {
        truths.put(frame, value.type() == Type.EMPTY_ARRAY ? ImpArray.of(new boolean[0]) : value);
    }

    /** {@code []} goes to the array that the name already has. */
    final boolean isOfIntegers(VirtualFrame frame, ImpArray value) {
        return value.type() == Type.EMPTY_ARRAY
                ? integers.isSet(frame) || !truths.isSet(frame)
                : value.type() == Type.INT_ARRAY;
    }

    @Override
    protected final String writtenName() {
        return integer.name();
    }
}
