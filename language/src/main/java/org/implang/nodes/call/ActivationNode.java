package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.implang.nodes.ImpNode;
import org.implang.nodes.profile.KindProfile;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Layout;
import org.implang.runtime.Run;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.values.Ownership;

/** The start and the end of a call. This is the callee's half of the convention in {@link ImpFunction}. */
final class ActivationNode extends ImpNode {
    /** An inlined call gives a small result as a {@code Long}, as a whole call does in the end, so that the compiler can merge the two without a box. */
    private final boolean stagesResult;

    private final int stepsSlot;
    private final KindProfile results = new KindProfile();

    /** For each parameter. */
    @CompilationFinal(dimensions = 1)
    private final boolean[] byReference;

    /** The parameters come first. */
    @Children
    private final LocalNode[] locals;

    ActivationNode(Span span, Layout layout, Signature signature, boolean stagesResult) {
        super(span);
        this.stagesResult = stagesResult;
        this.stepsSlot = layout.stepsSlot();
        this.locals =
                layout.variables().stream().map(it -> new LocalNode(span, it)).toArray(LocalNode[]::new);
        this.byReference = new boolean[signature.parameters().size()];
        for (int i = 0; i < byReference.length; i++) {
            byReference[i] = signature.parameters().get(i).byReference();
        }
    }

    @ExplodeLoop
    void enter(VirtualFrame frame, Object[] arguments) {
        for (int i = 0; i < byReference.length; i++) {
            locals[i].receive(frame, arguments[ImpFunction.FIRST_ARGUMENT + i]);
        }
        if (stepsSlot >= 0) {
            frame.setLong(stepsSlot, Run.of(frame).steps());
        }
    }

    /** Ends the call, and gives its value. An array is held for the caller. */
    Object leave(VirtualFrame frame, Object[] arguments, Object value) {
        results.note(value);
        if (results.isArray(value) ? !isMovedFromLocal(frame, value) : results.isBig(value)) {
            retain(value);
        }
        releaseLocals(frame);
        handBack(frame, arguments);
        if (results.isBig(value)) {
            Ownership.handOn(value);
        }
        if (!results.isSmall(value)) {
            return value;
        }
        long small = results.toLong(value);
        return stagesResult ? Run.of(frame).stageResult(small) : (Object) small;
    }

    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
    private boolean isMovedFromLocal(VirtualFrame frame, Object array) {
        for (int i = 0; i < locals.length; i++) {
            if (endsWithCall(i) && locals[i].giveUp(frame, array)) {
                return true;
            }
        }
        return false;
    }

    @ExplodeLoop
    private void releaseLocals(VirtualFrame frame) {
        for (int i = 0; i < locals.length; i++) {
            if (endsWithCall(i)) {
                locals[i].release(frame);
            }
        }
    }

    private boolean endsWithCall(int local) {
        return local >= byReference.length || !byReference[local];
    }

    /** All that an error needs of the end of a call. It ends the run too, and the holders are then counted afresh. */
    @ExplodeLoop
    void handBack(VirtualFrame frame, Object[] arguments) {
        for (int i = 0; i < byReference.length; i++) {
            if (byReference[i]) {
                locals[i].handBack(frame, arguments[ImpFunction.FIRST_ARGUMENT + i], byReference.length);
            }
        }
        if (stepsSlot >= 0) {
            Run.of(frame).setSteps(frame.getLong(stepsSlot));
        }
    }
}
