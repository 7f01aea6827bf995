package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.ConditionProfile;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpNode;
import org.implang.nodes.profile.KindProfile;
import org.implang.runtime.EngineState;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.MemoryLimit;
import org.implang.runtime.Run;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;
import org.implang.values.integers.BigInt;
import org.jspecify.annotations.Nullable;

/** The arguments of a call: it evaluates them, holds them for the callee, and afterwards takes back what the callee has left. */
public final class ArgumentsNode extends ImpNode {
    private static final int FIRST = ImpFunction.FIRST_ARGUMENT;
    private static final Object[][] NO_INDICES = {};

    private final EngineState engine;
    private final boolean hasReferences;
    private final boolean hasIndices;
    private final ConditionProfile givesArray = ConditionProfile.create();
    private final ConditionProfile givesBack = ConditionProfile.create();
    private final ConditionProfile onlyViewed = ConditionProfile.create();
    private final ConditionProfile replaced = ConditionProfile.create();

    /** Each argument is in one of these, and null in the other. */
    @Children
    private final @Nullable ExpressionNode[] values;

    @Children
    private final @Nullable ReferenceNode[] references;

    /** For each argument. */
    @CompilationFinal(dimensions = 1)
    private final KnownArgument[] known;

    /** For each argument, as the callee gets it. */
    @CompilationFinal(dimensions = 1)
    private final KindProfile[] kinds;

    /** See {@link CallNode#letTakeOver}. It is -1 if there is none. */
    @CompilationFinal
    private int takenOver = -1;

    public ArgumentsNode(
            EngineState engine,
            Span span,
            @Nullable ExpressionNode[] values,
            @Nullable ReferenceNode[] references,
            KnownArgument[] known) {
        super(span);
        this.engine = engine;
        this.values = values;
        this.references = references;
        this.known = known;
        this.hasReferences = Arrays.stream(references).anyMatch(Objects::nonNull);
        this.hasIndices = Arrays.stream(references).anyMatch(it -> it != null && it.hasIndices());
        this.kinds = new KindProfile[values.length];
        Arrays.setAll(kinds, _ -> new KindProfile());
    }

    /** For each argument, whether it has a {@code &}. */
    List<Boolean> shape() {
        return Arrays.stream(references).map(Objects::nonNull).toList();
    }

    void letTakeOver(int argument) {
        takenOver = argument;
    }

    /** The array that this call passes with its variable's own hold, if there is one. */
    @Nullable
    ImpArray takenOver(ImpFunction function, Object[] arguments) {
        return takenOver >= 0
                        && engine.trustsAnalysis()
                        && !function.borrows(takenOver)
                        && kinds[takenOver].isArray(arguments[FIRST + takenOver])
                ? (ImpArray) arguments[FIRST + takenOver]
                : null;
    }

    KindProfile[] kinds() {
        return kinds;
    }

    KnownArgument[] known() {
        return known;
    }

    /** Room for the indices of each {@code &}, which one call evaluates once and uses again at its end. */
    Object[][] newIndices() {
        return hasIndices ? new Object[values.length][] : NO_INDICES;
    }

    /** Gives the array of arguments, and fills in the indices. */
    @ExplodeLoop
    Object[] evaluate(VirtualFrame frame, Object[][] indices) {
        Object[] arguments = new Object[FIRST + values.length];
        arguments[0] = Run.of(frame);
        boolean limited = engine.mayLimitMemory();
        int pending = limited ? MemoryLimit.mark(frame, this) : 0;
        for (int i = 0; i < values.length; i++) {
            ExpressionNode plain = values[i];
            if (plain == null) {
                arguments[FIRST + i] = Objects.requireNonNull(references[i]).evaluate(frame, indices);
                continue;
            }
            Object value = plain.execute(frame);
            kinds[i].note(value);
            arguments[FIRST + i] = value;
            if (limited) {
                MemoryLimit.keep(frame, this, value);
            }
        }
        if (limited) {
            MemoryLimit.forget(frame, this, pending);
        }
        return arguments;
    }

    /** Whether the callee borrows all the arrays, and each has a holder already. Nothing can change them then, so the call need not count. */
    @ExplodeLoop
    boolean areOnlyViewed(ImpFunction function, Object[] arguments) {
        if (hasReferences || !function.borrowsAny() || !engine.trustsAnalysis() || engine.mayLimitMemory()) {
            return false;
        }
        boolean all = true;
        for (int i = 0; i < values.length; i++) {
            Object value = arguments[FIRST + i];
            all &= kinds[i].isArray(value) ? isViewed(function, i, (ImpArray) value) : !kinds[i].isBig(value);
        }
        return onlyViewed.profile(all);
    }

    private boolean isViewed(ImpFunction function, int i, ImpArray array) {
        return isHeldAlready(function, i)
                || (function.borrows(i)
                        && !Ownership.isTemporary(array)
                        && (function.typeOf(i) == null || function.typeOf(i) == array.type()));
    }

    /** The plain arguments are held first, since one of them may share the array that a {@code &} parameter would take over. */
    @ExplodeLoop
    @SuppressWarnings("NullAway") // a staged argument is null, and each reader asks its profile first
    void pass(VirtualFrame frame, ImpFunction function, Object[] arguments, Object[][] indices, boolean takesOver) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] != null && !isHeldAlready(function, i) && !(takesOver && i == takenOver)) {
                // The casts leave the compiler only the path for that kind.
                if (kinds[i].isArray(arguments[FIRST + i])) {
                    retain((ImpArray) arguments[FIRST + i]);
                } else if (kinds[i].isBig(arguments[FIRST + i])) {
                    retain((BigInt) arguments[FIRST + i]);
                }
            }
        }
        for (int i = 0; hasReferences && i < values.length; i++) {
            ReferenceNode reference = references[i];
            if (reference != null) {
                Object passed = reference.pass(frame, arguments, indices, known[i].trustedType(engine) != null);
                kinds[i].note(passed);
                arguments[FIRST + i] = passed;
            }
        }
    }

    /** With another type, the parameter might get a copy of an empty array, which does need a holder. */
    private boolean isHeldAlready(ImpFunction function, int i) {
        return known[i].isBorrowed()
                && function.borrows(i)
                && (function.typeOf(i) == null || function.typeOf(i) == known[i].type());
    }

    /** Ends what {@link #pass} has begun, once the call has returned. */
    void finish(VirtualFrame frame, ImpFunction function, Object[] arguments, Object[][] indices) {
        releaseBorrowed(function, arguments);
        assignBack(frame, arguments, indices);
    }

    /**
     * Gives up the callee's hold on its result. That comes last, since the result may be a row of a borrowed array, or the very array that an
     * element has been assigned back to. A variable that gets its own array back keeps that hold, and no count changes at all.
     */
    void accept(Object result, @Nullable ImpArray taken) {
        if (taken != null) {
            if (givesBack.profile(result == taken)) {
                return;
            }
            retain(taken);
        }
        if (givesArray.profile(result instanceof ImpArray)) {
            Ownership.handOn(result);
        }
    }

    @ExplodeLoop
    private void releaseBorrowed(ImpFunction function, Object[] arguments) {
        for (int i = 0; i < values.length; i++) {
            if (function.borrows(i) && !isHeldAlready(function, i)) {
                if (kinds[i].isArray(arguments[FIRST + i])) {
                    release((ImpArray) arguments[FIRST + i]);
                } else if (kinds[i].isBig(arguments[FIRST + i])) {
                    release((BigInt) arguments[FIRST + i]);
                }
            }
        }
    }

    /** All that an error needs of the end of a call, since the holders are then counted afresh. */
    void assignBack(VirtualFrame frame, Object[] arguments, Object[][] indices) {
        if (hasReferences) {
            Run run = Run.of(frame);
            assignBack(
                    frame, arguments, indices, replaced.profile(run.hasReplacements()) ? run.takeReplacements() : null);
        }
    }

    @ExplodeLoop
    private void assignBack(
            VirtualFrame frame, Object[] arguments, Object[][] indices, @Nullable Object @Nullable [] replacements) {
        for (int i = 0; i < values.length; i++) {
            ReferenceNode reference = references[i];
            if (reference != null && replacements != null) {
                reference.settle(arguments[FIRST + i], replacements[i]);
            }
        }
        for (int i = 0; i < values.length; i++) {
            ReferenceNode reference = references[i];
            if (reference != null) {
                reference.assignBack(
                        frame, arguments[FIRST + i], kinds[i], indices, replacements == null ? null : replacements[i]);
            }
        }
    }
}
