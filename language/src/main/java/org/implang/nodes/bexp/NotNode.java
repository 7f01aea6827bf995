package org.implang.nodes.bexp;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.syntax.Span;

/** {@code not b}. */
@NodeChild("operand")
public abstract class NotNode extends ExpressionNode {
    NotNode(Span span) {
        super(span);
    }

    @Specialization
    boolean doBoolean(boolean operand) {
        return !operand;
    }

    @Fallback
    boolean doOther(Object operand) {
        CompilerDirectives.transferToInterpreter();
        throw error(Faults.notBoolean(Faults.Test.NOT, operand));
    }
}
