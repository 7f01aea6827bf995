package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives;
import org.implang.nodes.ExpressionNode;
import org.implang.values.Faults;
import org.implang.runtime.ImpException;
import org.implang.runtime.Memory;
import org.implang.runtime.Run;
import java.util.Set;
import org.implang.syntax.Span;
import org.implang.nodes.StatementNode;
import com.oracle.truffle.api.frame.VirtualFrame;
/** {@code assert b}. */
public final class AssertNode extends StatementNode {
    /** The variables that the condition names. A failure shows their values. */
    private final Set<String> names;

    @Child
    private ExpressionNode condition;

    public AssertNode(Span span, ExpressionNode condition, Set<String> names) {
        super(span);
        this.condition = condition;
        this.names = names;
    }

    @Override
    public void execute(VirtualFrame frame) {
        if (!condition.test(frame, Faults.Test.ASSERTION)) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.assertionFailed(names, Run.withMemory(frame, Memory::values)));
        }
    }
}
