package org.implang.nodes.variable;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.Specialization;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;

/** Reads a variable, and refuses it if it is an array. */
@NodeChild("variable")
public abstract class NoWholeArrayNode extends ExpressionNode {
    private final String name;

    NoWholeArrayNode(Span span, String name) {
        super(span);
        this.name = name;
    }

    @Specialization
    int doInt(int value) {
        return value;
    }

    @Specialization(replaces = "doInt")
    long doLong(long value) {
        return value;
    }

    @Specialization
    boolean doBoolean(boolean value) {
        return value;
    }

    @Fallback
    Object doOther(Object value) {
        if (value instanceof ImpArray) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.wholeArray(name));
        }
        return value;
    }
}
