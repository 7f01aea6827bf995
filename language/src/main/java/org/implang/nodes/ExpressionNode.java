package org.implang.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.GenerateWrapper;
import com.oracle.truffle.api.instrumentation.InstrumentableNode;
import com.oracle.truffle.api.instrumentation.ProbeNode;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.UnexpectedResultException;
import org.implang.faults.Faults;
import org.implang.interop.Exports;
import org.implang.interop.Imports;
import org.implang.operations.Arithmetic;
import org.implang.runtime.ImpContext;
import org.implang.runtime.MemoryLimit;
import org.implang.runtime.Nothing;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.syntax.Span;
import org.implang.values.integers.Wide;
import org.jspecify.annotations.Nullable;

/** An expression. A parent that expects a primitive asks for it by its own method, so that nothing is boxed. */
@GenerateWrapper
public abstract class ExpressionNode extends ImpNode implements InstrumentableNode {
    protected ExpressionNode(Span span) {
        super(span);
    }

    protected ExpressionNode(ExpressionNode wrapped) {
        super(wrapped.span());
    }

    public abstract Object execute(VirtualFrame frame);

    public int executeInt(VirtualFrame frame) throws UnexpectedResultException {
        return ImpTypesGen.expectInteger(execute(frame));
    }

    public long executeLong(VirtualFrame frame) throws UnexpectedResultException {
        return ImpTypesGen.expectLong(execute(frame));
    }

    public boolean executeBoolean(VirtualFrame frame) throws UnexpectedResultException {
        return ImpTypesGen.expectBoolean(execute(frame));
    }

    /** The value where only a boolean will do. */
    public final boolean test(VirtualFrame frame, Faults.Test role) {
        try {
            return executeBoolean(frame);
        } catch (UnexpectedResultException other) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.notBoolean(role, other.getResult()));
        }
    }

    /** An operator on any values at all: big integers, arrays, and those that it does not take. */
    public Object operate(VirtualFrame frame, Operator operator, Object left, Object right) {
        return operate(frame, Arithmetic.USUAL, operator, left, right);
    }

    public final Object operate(
            VirtualFrame frame, Arithmetic arithmetic, Operator operator, Object left, Object right) {
        enterSlowPath();
        if (MemoryLimit.isOn(this)) {
            MemoryLimit.reserve(frame, this, bytesFor(arithmetic, operator, left, right));
        }
        Object quick = !arithmetic.truncates() && arithmetic.range() == Options.Range.EXACT
                ? Wide.apply(operator, left, right)
                : null;
        return quick != null ? quick : apply(arithmetic, operator, left, right);
    }

    @TruffleBoundary
    private static long bytesFor(Arithmetic arithmetic, Operator operator, Object left, Object right) {
        return arithmetic.bytesOfResult(operator, left, right);
    }

    @TruffleBoundary
    private Object apply(Arithmetic arithmetic, Operator operator, Object left, Object right) {
        return call(() -> arithmetic.apply(operator, left, right, () -> TruffleSafepoint.poll(this)));
    }

    @Override
    public boolean isInstrumentable() {
        return true;
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.ExpressionTag.class;
    }

    @Override
    public WrapperNode createWrapper(ProbeNode probe) {
        return new ExpressionNodeWrapper(this, this, probe);
    }

    @GenerateWrapper.OutgoingConverter
    @TruffleBoundary
    final @Nullable Object toInterop(@Nullable Object value) {
        return value == null ? null : Exports.view(value);
    }

    /** A debugger may make a node give another value. */
    @GenerateWrapper.IncomingConverter
    @TruffleBoundary
    final Object fromInterop(Object foreign) {
        return foreign == Nothing.INSTANCE
                ? foreign
                : call(() -> Imports.value(ImpContext.of(this), "the result", foreign));
    }
}
