package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Cached;
import com.oracle.truffle.api.dsl.Cached.Exclusive;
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
import org.implang.nodes.profile.KindProfile;
import org.implang.nodes.profile.RunProfile;
import org.implang.runtime.EngineState;
import org.implang.runtime.ImpException;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.runtime.Staged;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;
import org.jspecify.annotations.Nullable;

/** Checks the arguments against a function's signature, and calls it. It keeps an inline cache of the functions that it has called. */
@GenerateInline(false)
abstract class DispatchNode extends ImpNode {
    private final List<Boolean> references;

    /** For each argument. */
    @CompilationFinal(dimensions = 1)
    private final KindProfile[] kinds;

    @CompilationFinal(dimensions = 1)
    private final KnownArgument[] knownArguments;

    private final EngineState engine;
    private final RunProfile runs = new RunProfile();
    private final ConditionProfile small = ConditionProfile.create();

    @CompilationFinal
    private @Nullable InlinePlan plan;

    /** The copy, if this is the call that has carried the plan out. A node must have one parent. */
    @Child
    private @Nullable InlinedNode adopted;

    DispatchNode(EngineState engine, Span span, ArgumentsNode passing) {
        super(span);
        this.engine = engine;
        this.references = passing.shape();
        this.kinds = passing.kinds();
        this.knownArguments = passing.known();
    }

    final void inline(InlinePlan chosen) {
        plan = chosen;
    }

    abstract Object execute(VirtualFrame frame, ImpFunction function, Object[] arguments);

    @Specialization(guards = "function == known", limit = "4")
    Object callDirectly(
            VirtualFrame frame,
            ImpFunction function,
            Object[] arguments,
            @Cached("checked(function)") ImpFunction known,
            @Cached("create(known.target())") DirectCallNode call,
            @Cached("levels()") @Exclusive int levels) {
        Run run = Run.of(frame);
        conform(run, known, arguments);
        int depth = checkedDepth(run, levels);
        InlinedNode inlined = inlined(known, call);
        if (inlined != null) {
            VirtualFrame callee = inlined.enter(arguments);
            // With the jump caught here, its path never merges with that of the call, and needs no test.
            try {
                inlined.execute(callee);
            } catch (Jump.Return exit) {
                return inlined.leave(callee, exit.value());
            } catch (RuntimeException | Error stop) {
                inlined.abandon(callee, this, stop);
                throw stop;
            }
        }
        if (known.shape() == ImpFunction.Shape.LEAF) {
            return unpack(run, call.call(arguments));
        }
        Object[] passed = known.shape() == ImpFunction.Shape.RECURSIVE ? staged(run, arguments) : arguments;
        run.setDepth(depth + levels);
        Object result = call.call(passed);
        run.setDepth(depth);
        return unpack(run, result);
    }

    /** Null for a function that a later text has defined anew, and under a tool, which must see each call. */
    private @Nullable InlinedNode inlined(ImpFunction function, DirectCallNode call) {
        InlinePlan known = plan;
        if (known == null || !known.isFor(function) || engine.hasTools()) {
            return null;
        } else if (CompilerDirectives.inInterpreter() && known.countCall()) {
            adopted = insert(known.makeCopy(call.getCurrentRootNode()));
            known.publish(adopted);
        }
        return known.copy();
    }

    private Object[] staged(Run run, Object[] arguments) {
        StagedCall.send(run, arguments, kinds);
        // Truffle tests the length of this array and the class of its element, unless it is a constant.
        return runs.profile(run).alone();
    }

    @Specialization(replaces = "callDirectly")
    Object callAny(
            VirtualFrame frame,
            ImpFunction function,
            Object[] arguments,
            @Cached IndirectCallNode call,
            @Cached("levels()") @Exclusive int levels) {
        Run run = Run.of(frame);
        conform(run, checked(function), arguments);
        int depth = checkedDepth(run, levels);
        run.setDepth(depth + levels);
        Object result = call.call(function.target(), arguments);
        run.setDepth(depth);
        return unpack(run, result);
    }

    private Object unpack(Run run, Object result) {
        return small.profile(result instanceof Staged) ? (Object) run.stagedResult() : result;
    }

    /** What this call adds to the run's depth. */
    @NeverDefault
    final int levels() {
        return 1 + InlinedNode.around(this);
    }

    /** The depth before the call. An error ends the run, so nothing restores it after one. */
    private int checkedDepth(Run run, int levels) {
        if (run.depth() > Limits.CALLS - levels) {
            // The compiler moves a test out of a loop only if its failure throws the code away.
            CompilerDirectives.transferToInterpreterAndInvalidate();
            throw refusal(Calls.tooDeep());
        }
        return run.depth();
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
    private void conform(Run run, ImpFunction function, Object[] arguments) {
        for (int i = 0; i < kinds.length; i++) {
            Type type = function.typeOf(i);
            if (type == null || type == knownArguments[i].trustedType(engine)) {
                continue;
            }
            Object argument = arguments[ImpFunction.FIRST_ARGUMENT + i];
            if (typeOf(kinds[i], argument) != type) {
                enterSlowPath();
                if (argument instanceof ImpFunction.Reference reference) {
                    reference.set(typed(function, i, reference.get()));
                } else {
                    arguments[ImpFunction.FIRST_ARGUMENT + i] =
                            typed(function, i, kinds[i].isStaged(argument) ? (Object) run.stagedArgument(i) : argument);
                }
            }
        }
    }

    private static Type typeOf(KindProfile kind, Object argument) {
        if (kind.isArray(argument)) {
            return ((ImpArray) argument).type();
        } else if (kind.isReference(argument)) {
            return Slots.typeOf(((ImpFunction.Reference) argument).get());
        }
        return kind.isBoolean(argument) ? Type.BOOL : Type.INT;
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
