package org.implang.nodes.command;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpNode;
import org.implang.syntax.Span;
import org.implang.values.Faults;

/** The test of an {@code if} or a {@code while}: one step, and a place where a debugger can stop. */
@GenerateWrapper
public abstract class ConditionNode extends ImpNode implements InstrumentableNode {
    protected ConditionNode(Span span) {
        super(span);
    }

    protected ConditionNode(ConditionNode wrapped) {
        super(wrapped.span());
    }

    public static ConditionNode of(ExpressionNode expression) {
        return new Test(expression.span(), expression, Faults.Test.CONDITION);
    }

    /** The first operand of an {@code and}, standing for the whole test. The caller evaluates the others. */
    public static ConditionNode ofFirstConjunct(Span whole, ExpressionNode first) {
        return new Test(whole, first, Faults.Test.AND);
    }

    public abstract boolean execute(VirtualFrame frame);

    @Override
    public boolean isInstrumentable() {
        return true;
    }

    @Override
    public final boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.StatementTag.class;
    }

    @Override
    public final WrapperNode createWrapper(ProbeNode probe) {
        return new ConditionNodeWrapper(this, this, probe);
    }

    private static final class Test extends ConditionNode {
        private final Faults.Test role;

        @Child
        private ExpressionNode expression;

        Test(Span span, ExpressionNode expression, Faults.Test role) {
            super(span);
            this.role = role;
            this.expression = expression;
        }

        @Override
        public boolean execute(VirtualFrame frame) {
            return expression.test(frame, role);
        }
    }
}
