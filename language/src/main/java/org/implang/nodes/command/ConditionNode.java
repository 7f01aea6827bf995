package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import org.implang.faults.Faults;
import org.implang.interop.Imports;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpNode;
import org.implang.nodes.StepTag;
import org.implang.operations.Operators;
import org.implang.runtime.ImpContext;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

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
        return new Test(expression);
    }

    public abstract boolean execute(VirtualFrame frame);

    /** The expression, if this does no more than evaluate it. */
    public @Nullable ExpressionNode expression() {
        return null;
    }

    @Override
    public boolean isInstrumentable() {
        return !span().isEmpty();
    }

    @Override
    public final boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.StatementTag.class || tag == StepTag.class;
    }

    @Override
    public final WrapperNode createWrapper(ProbeNode probe) {
        return new ConditionNodeWrapper(this, this, probe);
    }

    /** A debugger may make a test give another value. */
    @GenerateWrapper.IncomingConverter
    @TruffleBoundary
    final Object fromInterop(Object foreign) {
        return call(() ->
                Operators.test(Faults.Test.CONDITION, Imports.value(ImpContext.of(this), "the condition", foreign)));
    }

    private static final class Test extends ConditionNode {
        @Child
        private ExpressionNode expression;

        Test(ExpressionNode expression) {
            super(expression.span());
            this.expression = expression;
        }

        @Override
        public ExpressionNode expression() {
            return expression;
        }

        @Override
        public boolean execute(VirtualFrame frame) {
            return expression.test(frame, Faults.Test.CONDITION);
        }
    }
}
