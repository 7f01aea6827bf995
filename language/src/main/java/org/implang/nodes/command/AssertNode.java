package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.Set;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.StatementNode;
import org.implang.program.Symbol;
import org.implang.program.VariableFaults;
import org.implang.runtime.Frames;
import org.implang.runtime.Memory;
import org.implang.syntax.Role;
import org.implang.syntax.Span;

/** {@code assert b}, and every other check of a condition. */
public final class AssertNode extends StatementNode {
    /** The variables that the condition names. A failure shows their values. */
    private final Set<Symbol> names;

    private final Role role;

    @Child
    private ExpressionNode condition;

    public AssertNode(Span span, Role role, ExpressionNode condition, Set<Symbol> names) {
        super(span);
        this.role = role;
        this.condition = condition;
        this.names = names;
    }

    @Override
    public void execute(VirtualFrame frame) {
        if (!condition.test(frame, Faults.Test.ASSERTION)) {
            CompilerDirectives.transferToInterpreter();
            throw error(VariableFaults.assertionFailed(role, names, Frames.withMemory(frame, Memory::values)));
        }
    }
}
