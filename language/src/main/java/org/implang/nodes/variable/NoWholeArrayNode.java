package org.implang.nodes.variable;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.ExpressionNode;
import org.implang.values.Faults;
import org.implang.values.ImpArray;

/** Reads a variable, and refuses it if it is an array. */
public final class NoWholeArrayNode extends ExpressionNode {
    private final String name;

    @Child
    private ExpressionNode variable;

    public NoWholeArrayNode(String name, ExpressionNode variable) {
        super(variable.span());
        this.name = name;
        this.variable = variable;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = variable.execute(frame);
        if (value instanceof ImpArray) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.wholeArray(name));
        }
        return value;
    }
}
