package org.implang.nodes.variable;

import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import org.implang.nodes.ExpressionNode;
import org.implang.syntax.Span;

/** Reads a variable that holds a boolean as 1 or 0. */
@NodeChild("variable")
public abstract class BooleanAsIntegerNode extends ExpressionNode {
    BooleanAsIntegerNode(Span span) {
        super(span);
    }

    @Specialization
    long doLong(long value) {
        return value;
    }

    @Specialization
    long doBoolean(boolean value) {
        return value ? 1 : 0;
    }

    @Fallback
    Object doOther(Object value) {
        return value;
    }
}
