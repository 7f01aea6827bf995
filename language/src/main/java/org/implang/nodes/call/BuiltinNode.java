package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.ImportStatic;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import java.util.List;
import org.implang.faults.Calls;
import org.implang.nodes.ImpNode;
import org.implang.nodes.ImpRootNode;
import org.implang.operations.Input;
import org.implang.operations.Operators;
import org.implang.runtime.ImpContext;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.PatientReader;
import org.implang.runtime.Run;
import org.implang.syntax.Builtin;
import org.implang.syntax.Fault;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A {@link Builtin}. */
@GenerateInline(false)
@ImportStatic(Builtin.class)
abstract class BuiltinNode extends ImpNode {
    final Builtin function;
    private final @Nullable Fault mismatch;
    private final BranchProfile overridden = BranchProfile.create();

    BuiltinNode(Span span, Builtin function, List<Boolean> references) {
        super(span);
        this.function = function;
        this.mismatch = Calls.mismatch(function.signature(), references);
    }

    /** Until this has happened, compiled code holds no call. */
    final void noteOverridden() {
        overridden.enter();
    }

    final Object executeOn(VirtualFrame frame, Object[] arguments) {
        if (mismatch != null) {
            CompilerDirectives.transferToInterpreter();
            throw error(mismatch);
        }
        return function == Builtin.EOF
                ? atEnd(Run.of(frame).context())
                : function == Builtin.READ
                        ? read(Run.of(frame).context())
                        : execute(arguments[ImpFunction.FIRST_ARGUMENT], arguments[arguments.length - 1]);
    }

    /** For {@code abs}, the two are its one argument. */
    abstract Object execute(Object first, Object last);

    @Specialization(guards = {"function == ABS", "keepsWidth(first)"})
    long abs(long first, long last) {
        return Math.abs(first);
    }

    /** The least integer of a width has no opposite in it. */
    static boolean keepsWidth(long value) {
        return value != Long.MIN_VALUE && value != Integer.MIN_VALUE;
    }

    @Specialization(guards = "function == MIN")
    long min(long first, long last) {
        return Math.min(first, last);
    }

    @Specialization(guards = "function == MAX")
    long max(long first, long last) {
        return Math.max(first, last);
    }

    @Fallback
    @TruffleBoundary
    Object any(Object first, Object last) {
        return call(() -> ImpRootNode.arithmetic(this).fit(Operators.apply(function, List.of(first, last))));
    }

    @TruffleBoundary
    private Object read(ImpContext context) {
        return call(() -> ImpRootNode.arithmetic(this)
                .fit(context.input().next(new Input.Place("read", List.of()), new PatientReader(this))));
    }

    @TruffleBoundary
    private boolean atEnd(ImpContext context) {
        return call(() -> context.input().atEnd(new PatientReader(this)));
    }
}
