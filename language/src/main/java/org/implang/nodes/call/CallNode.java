package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.instrumentation.StandardTags;
import com.oracle.truffle.api.instrumentation.Tag;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.ConditionProfile;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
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
import org.implang.values.Ownership;
import org.jspecify.annotations.Nullable;

/** {@code f(a, &b)}. This is the caller's half of the convention in {@link ImpFunction}. */
public final class CallNode extends ExpressionNode {
    /** The fault for a name that no function has, given those that exist. */
    private final Function<Collection<String>, Fault> undeclared;

    private final String name;
    private final FunctionName callee;
    private final boolean definedHere;
    private final boolean needsValue;
    private final boolean hasReferences;
    private final ConditionProfile givesArray = ConditionProfile.create();
    private final ConditionProfile replaced = ConditionProfile.create();

    /** The slot that counts the steps left, or -1. */
    private final int stepsSlot;

    /** Each argument is in one of these, and null in the other. */
    @Children
    private final @Nullable ExpressionNode[] values;

    @Children
    private final @Nullable ReferenceNode[] references;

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
            @Nullable ExpressionNode[] values,
            @Nullable ReferenceNode[] references) {
        super(span);
        this.undeclared = undeclared;
        this.name = callee.text();
        this.callee = callee;
        this.definedHere = definedHere;
        this.needsValue = needsValue;
        this.stepsSlot = stepsSlot;
        this.values = values;
        this.references = references;
        List<Boolean> shape = Arrays.stream(references).map(Objects::nonNull).toList();
        this.hasReferences = shape.contains(true);
        this.dispatch = DispatchNodeGen.create(engine, span(), shape);
        Builtin known = Builtin.named(name);
        this.builtin = known != null ? BuiltinNodeGen.create(span(), known, shape) : null;
    }

    @Override
    @ExplodeLoop
    public Object execute(VirtualFrame frame) {
        Run run = Run.of(frame);
        ImpFunction function = callee.resolve(run, definedHere);
        if (function == null && builtin == null) {
            CompilerDirectives.transferToInterpreter();
            throw error(undeclared.apply(run.context().functions().keySet()));
        }
        Object[] arguments = new Object[ImpFunction.FIRST_ARGUMENT + values.length];
        ReferenceNode.Passing[] passings = new ReferenceNode.Passing[values.length];
        arguments[0] = run;
        int pending = MemoryLimit.mark(frame, this);
        for (int i = 0; i < values.length; i++) {
            ReferenceNode reference = references[i];
            if (reference != null) {
                passings[i] = reference.evaluate(frame);
                arguments[ImpFunction.FIRST_ARGUMENT + i] = passings[i].original;
            } else {
                arguments[ImpFunction.FIRST_ARGUMENT + i] =
                        Objects.requireNonNull(values[i]).execute(frame);
                MemoryLimit.keep(frame, this, arguments[ImpFunction.FIRST_ARGUMENT + i]);
            }
        }
        MemoryLimit.forget(frame, this, pending);
        if (function == null) {
            return Objects.requireNonNull(builtin).executeOn(frame, arguments);
        }
        Object result = call(frame, function, arguments, passings);
        if (needsValue && result == Nothing.INSTANCE) {
            CompilerDirectives.transferToInterpreter();
            throw error(Calls.noValue(name));
        }
        return result;
    }

    private Object call(
            VirtualFrame frame, ImpFunction function, Object[] arguments, ReferenceNode.Passing[] passings) {
        if (builtin != null) {
            builtin.noteOverridden();
        }
        takeStep(frame);
        pass(frame, arguments, passings);
        boolean counted = MemoryLimit.isOn(this) && MemoryLimit.suspend(frame);
        Object result;
        try {
            result = dispatch.execute(function, arguments);
        } catch (AbstractTruffleException error) {
            abandon(frame, passings, counted);
            throw ImpException.leaving(error, name, this);
        } catch (StackOverflowError _) {
            CompilerDirectives.transferToInterpreter();
            abandon(frame, passings, counted);
            throw error(Calls.outOfStack());
        } catch (RuntimeException | Error other) {
            CompilerDirectives.transferToInterpreter();
            abandon(frame, passings, counted);
            throw other;
        }
        if (hasReferences && givesArray.profile(result instanceof ImpArray)) {
            // The result may be the very array that an element is about to be assigned back to.
            retain(result);
            finish(frame, passings, counted);
            Ownership.handOn(result);
        } else {
            finish(frame, passings, counted);
        }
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

    /** The plain arguments are held first, since one of them may share the array that a {@code &} parameter would take over. */
    @ExplodeLoop
    private void pass(VirtualFrame frame, Object[] arguments, ReferenceNode.Passing[] passings) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] != null) {
                retain(arguments[ImpFunction.FIRST_ARGUMENT + i]);
            }
        }
        for (int i = 0; i < values.length; i++) {
            ReferenceNode reference = references[i];
            if (reference != null) {
                boolean repeated = false;
                for (int j = 0; j < i; j++) {
                    repeated |= references[j] != null
                            && passings[i].original instanceof ImpArray
                            && passings[j].original == passings[i].original;
                }
                arguments[ImpFunction.FIRST_ARGUMENT + i] = reference.pass(frame, passings[i], repeated);
            }
        }
    }

    private void finish(VirtualFrame frame, ReferenceNode.Passing[] passings, boolean counted) {
        if (counted) {
            MemoryLimit.resume(Run.of(frame));
        }
        if (stepsSlot >= 0) {
            frame.setLong(stepsSlot, Run.of(frame).steps());
        }
        if (hasReferences) {
            assignBack(
                    frame,
                    passings,
                    replaced.profile(Run.of(frame).hasReplacements())
                            ? Run.of(frame).takeReplacements()
                            : null);
        }
    }

    @ExplodeLoop
    private void assignBack(
            VirtualFrame frame, ReferenceNode.Passing[] passings, @Nullable Object @Nullable [] replacements) {
        for (int i = 0; i < values.length; i++) {
            ReferenceNode reference = references[i];
            if (reference != null && replacements != null) {
                reference.settle(passings[i], replacements[i]);
            }
        }
        for (int i = 0; i < values.length; i++) {
            ReferenceNode reference = references[i];
            if (reference != null) {
                reference.assignBack(frame, passings[i], replacements == null ? null : replacements[i]);
            }
        }
    }

    private void abandon(VirtualFrame frame, ReferenceNode.Passing[] passings, boolean counted) {
        try {
            finish(frame, passings, counted);
        } catch (ImpException _) {
            // The error that ended the call is the one to report.
        }
    }

    @Override
    public boolean hasTag(Class<? extends Tag> tag) {
        return tag == StandardTags.CallTag.class || super.hasTag(tag);
    }
}
