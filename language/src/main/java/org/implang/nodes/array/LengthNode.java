package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives;
import org.implang.nodes.ExpressionNode;
import com.oracle.truffle.api.dsl.Fallback;
import org.implang.values.Faults;
import org.implang.values.ImpArray;
import com.oracle.truffle.api.dsl.NodeChild;
import org.implang.syntax.Span;
import com.oracle.truffle.api.dsl.Specialization;
/** {@code len(a)}. */
@NodeChild("array")
public abstract class LengthNode extends ExpressionNode {
    LengthNode(Span span) {
        super(span);
    }

    @Specialization
    int doArray(ImpArray array) {
        return array.length();
    }

    @Fallback
    int doOther(Object value) {
        CompilerDirectives.transferToInterpreter();
        throw error(Faults.noLength(value));
    }
}
