package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.NeverDefault;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.IndirectCallNode;
import com.oracle.truffle.api.profiles.ConditionProfile;
import java.util.List;
import org.implang.faults.Calls;
import org.implang.nodes.ImpNode;
import org.implang.nodes.Jump;
import org.implang.runtime.EngineState;
import org.implang.runtime.ImpException;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.Ownership;

/** Checks the arguments against a function's signature, and calls it. It keeps an inline cache of the functions that it has called. */
@GenerateInline(false)
abstract class DispatchNode extends ImpNode {
    private final List<Boolean> references;
    private final int count;
    private final EngineState engine;
    private final ConditionProfile small = ConditionProfile.create();

    DispatchNode(EngineState engine, Span span, List<Boolean> references) {
        super(span);
        this.engine = engine;
        this.references = references;
        this.count = references.size();
    }

    abstract Object execute(ImpFunction function, Object[] arguments);

    @Specialization(guards = "function == known", limit = "4")
    Object callDirectly(
            ImpFunction function,
            Object[] arguments,
            @Cached("checked(function)") ImpFunction known,
            @Cached("create(known.target())") DirectCallNode call,
            @Cached("staysOutOfLine(known)") boolean outOfLine) {
        conform(known, arguments);
        Run run = (Run) arguments[0];
        int depth = deeper(run);
        if (!known.makesCalls()) {
            return unpack(run, call.call(arguments));
        }
        if (known.baseCases() instanceof BaseCasesRootNode cases && !engine.hasTools()) {
            VirtualFrame frame = Truffle.getRuntime().createVirtualFrame(arguments, cases.getFrameDescriptor());
            // With the jump caught here, its path never merges with that of the call, and needs no test to part from
            // it.
            try {
                cases.attempt(frame);
            } catch (Jump.Return exit) {
                return cases.leave(frame, exit.value());
            }
        }
        run.setDepth(depth);
        Object result = outOfLine ? callOutOfLine(call, arguments) : call.call(arguments);
        run.setDepth(depth - 1);
        return unpack(run, result);
    }

    final boolean staysOutOfLine(ImpFunction function) {
        return function.inlining() == ImpFunction.Inlining.INTO_ITSELF
                && !(getRootNode() instanceof FunctionRootNode caller
                        && caller.getName().equals(function.signature().name()));
    }

    /** An indirect call would do too, but it makes the callee stop profiling its arguments, which slows the recursion. */
    @TruffleBoundary(transferToInterpreterOnException = false)
    private static Object callOutOfLine(DirectCallNode call, Object[] arguments) {
        return call.call(arguments);
    }

    @Specialization(replaces = "callDirectly")
    Object callAny(ImpFunction function, Object[] arguments, @Cached IndirectCallNode call) {
        conform(checked(function), arguments);
        Run run = (Run) arguments[0];
        int depth = deeper(run);
        run.setDepth(depth);
        Object result = call.call(function.target(), arguments);
        run.setDepth(depth - 1);
        return unpack(run, result);
    }

    private Object unpack(Run run, Object result) {
        return small.profile(result == Run.SMALL_RESULT) ? (Object) run.smallResult() : result;
    }

    /** An error ends the run, so nothing restores the depth after one. */
    private int deeper(Run run) {
        if (run.depth() >= Limits.CALLS) {
            CompilerDirectives.transferToInterpreter();
            throw refusal(Calls.tooDeep());
        }
        return run.depth() + 1;
    }

    @NeverDefault
    @TruffleBoundary
    final ImpFunction checked(ImpFunction function) {
        Fault mismatch = Calls.mismatch(function.signature(), references);
        if (mismatch != null) {
            throw refusal(mismatch);
        }
        return function;
    }

    @ExplodeLoop
    private void conform(ImpFunction function, Object[] arguments) {
        for (int i = 0; i < count; i++) {
            Object argument = arguments[ImpFunction.FIRST_ARGUMENT + i];
            Object value = argument instanceof ImpFunction.Reference reference ? reference.get() : argument;
            Type type = function.typeOf(i);
            if (type != null && Slots.typeOf(value) != type) {
                enterSlowPath();
                Object typed = typed(function, i, value);
                if (argument instanceof ImpFunction.Reference reference) {
                    reference.set(typed);
                } else {
                    arguments[ImpFunction.FIRST_ARGUMENT + i] = typed;
                }
            }
        }
    }

    /** An empty array takes on its parameter's type. Anything else here is an error. */
    @TruffleBoundary
    private Object typed(ImpFunction function, int parameter, Object value) {
        try {
            Object typed = function.conform(parameter, value);
            Ownership.retain(typed);
            Ownership.release(value);
            return typed;
        } catch (Fault fault) {
            throw refusal(fault);
        }
    }

    /** The call has not started, so the error is its own. */
    private ImpException refusal(Fault fault) {
        return ImpException.at(fault, getParent());
    }
}
