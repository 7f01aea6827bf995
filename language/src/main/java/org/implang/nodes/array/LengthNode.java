package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;

/** {@code len(a)}. */
@NodeChild("array")
public abstract class LengthNode extends ExpressionNode {
    /** False where the operand is read from a variable, so that there is nothing to discard. */
    private final boolean mayBeTemporary;

    LengthNode(Span span, boolean mayBeTemporary) {
        super(span);
        this.mayBeTemporary = mayBeTemporary;
    }

    @Specialization
    int doArray(ImpArray array) {
        if (mayBeTemporary) {
            discard(array);
        }
        return array.length();
    }

    @Fallback
    int doOther(Object value) {
        CompilerDirectives.transferToInterpreter();
        throw error(Faults.noLength(value));
    }
}
