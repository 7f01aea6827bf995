package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import java.util.Collection;
import java.util.Objects;
import java.util.function.Function;
import org.implang.faults.Calls;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.EngineState;
import org.implang.runtime.FunctionName;
import org.implang.runtime.ImpException;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.MemoryLimit;
import org.implang.runtime.Nothing;
import org.implang.runtime.Run;
import org.implang.syntax.Builtin;
import org.implang.syntax.Fault;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.jspecify.annotations.Nullable;

/** {@code f(a, &b)}. This is the caller's half of the convention in {@link ImpFunction}. */
public final class CallNode extends ExpressionNode {
    /** The fault for a name that no function has, given those that exist. */
    private final Function<Collection<String>, Fault> undeclared;

    private final EngineState engine;
    private final String name;
    private final FunctionName callee;
    private final boolean definedHere;
    private final boolean needsValue;

    /** The slot that counts the steps left, or -1. */
    private final int stepsSlot;

    @Child
    private ArgumentsNode passing;

    @Child
    private DispatchNode dispatch;

    /** What the call means while no function has its name. */
    @Child
    private @Nullable BuiltinNode builtin;

    public CallNode(
            EngineState engine,
            Span span,
            FunctionName callee,
            Function<Collection<String>, Fault> undeclared,
            boolean definedHere,
            boolean needsValue,
            int stepsSlot,
            ArgumentsNode passing) {
        super(span);
        this.engine = engine;
        this.undeclared = undeclared;
        this.name = callee.text();
        this.callee = callee;
        this.definedHere = definedHere;
        this.needsValue = needsValue;
        this.stepsSlot = stepsSlot;
        this.passing = passing;
        this.dispatch = DispatchNodeGen.create(engine, span(), passing);
        Builtin known = Builtin.named(name);
        this.builtin = known != null ? BuiltinNodeGen.create(span(), known, passing.shape()) : null;
    }

    /**
     * For {@code a = f(a)}: lets the callee take over the variable's hold on its array, and so change it in place. The variable keeps the
     * array meanwhile, so a loop sees one array all along, and the compiler checks its kind and length only once. Call it before the node has run.
     */
    public void letTakeOver(int argument) {
        passing.letTakeOver(argument);
    }

    /** Call it before the node has run. */
    public void inline(InlinePlan plan) {
        dispatch.inline(plan);
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Run run = Run.of(frame);
        ImpFunction function = callee.resolve(run, definedHere);
        if (function == null && builtin == null) {
            CompilerDirectives.transferToInterpreter();
            throw error(undeclared.apply(run.context().functions().keySet()));
        }
        Object[][] indices = passing.newIndices();
        Object[] arguments = passing.evaluate(frame, indices);
        if (function == null) {
            return Objects.requireNonNull(builtin).executeOn(frame, arguments);
        }
        Object result = call(frame, function, arguments, indices);
        if (needsValue && result == Nothing.INSTANCE) {
            CompilerDirectives.transferToInterpreter();
            throw error(Calls.noValue(name));
        }
        return result;
    }

    private Object call(VirtualFrame frame, ImpFunction function, Object[] arguments, Object[][] indices) {
        if (builtin != null) {
            builtin.noteOverridden();
        }
        takeStep(frame);
        boolean holdsArguments = !passing.areOnlyViewed(function, arguments);
        ImpArray taken = passing.takenOver(function, arguments);
        if (holdsArguments) {
            passing.pass(frame, function, arguments, indices, taken != null);
        }
        boolean counted = engine.mayLimitMemory() && MemoryLimit.suspend(frame);
        Object result;
        try {
            result = dispatch.execute(frame, function, arguments);
        } catch (AbstractTruffleException error) {
            abandon(frame, arguments, indices, counted);
            throw ImpException.leaving(error, name, this);
        } catch (StackOverflowError _) {
            CompilerDirectives.transferToInterpreter();
            abandon(frame, arguments, indices, counted);
            throw error(Calls.outOfStack());
        } catch (RuntimeException | Error other) {
            CompilerDirectives.transferToInterpreter();
            abandon(frame, arguments, indices, counted);
            throw other;
        }
        resume(frame, counted);
        if (holdsArguments) {
            passing.finish(frame, function, arguments, indices);
        }
        passing.accept(result, taken);
        return result;
    }

    private void takeStep(VirtualFrame frame) {
        if (stepsSlot >= 0) {
            if (frame.getLong(stepsSlot) == 0) {
                CompilerDirectives.transferToInterpreter();
                throw error(Faults.stepLimit(Run.of(frame).context().settings().maxSteps()));
            }
            Run.of(frame).setSteps(frame.getLong(stepsSlot) - 1);
        }
    }

    private void resume(VirtualFrame frame, boolean counted) {
        if (counted) {
            MemoryLimit.resume(Run.of(frame));
        }
        if (stepsSlot >= 0) {
            frame.setLong(stepsSlot, Run.of(frame).steps());
        }
    }

    private void abandon(VirtualFrame frame, Object[] arguments, Object[][] indices, boolean counted) {
        try {
            resume(frame, counted);
            passing.assignBack(frame, arguments, indices);
        } catch (ImpException _) {
            // The error that ended the call is the one to report.
        }
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.CallTag.class || super.hasTag(tag);
    }
}
