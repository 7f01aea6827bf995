package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.implang.nodes.ImpNode;
import org.implang.nodes.ImpRootNode;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Layout;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.runtime.Variable;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.values.Ownership;

/** The callee's half of the convention in {@link ImpFunction}. */
abstract class CalleeRootNode extends ImpRootNode {
    private final String name;
    private final int stepsSlot;

    @CompilationFinal(dimensions = 1)
    private final Variable[] variables;

    /** For each parameter. */
    @CompilationFinal(dimensions = 1)
    private final boolean[] byReference;

    @Child
    private Holder holder;

    CalleeRootNode(Origin origin, Span span, Layout layout, Signature signature) {
        super(origin, span, layout.descriptor(layout.slots()));
        this.name = signature.name();
        this.stepsSlot = layout.stepsSlot();
        this.variables = layout.variables().toArray(new Variable[0]);
        this.byReference = new boolean[signature.parameters().size()];
        for (int i = 0; i < byReference.length; i++) {
            byReference[i] = signature.parameters().get(i).byReference();
        }
        this.holder = new Holder(span);
    }

    @ExplodeLoop
    final void enter(VirtualFrame frame) {
        for (int i = 0; i < byReference.length; i++) {
            Object argument = frame.getArguments()[ImpFunction.FIRST_ARGUMENT + i];
            Slots.set(frame, i, variables[i], byReference[i] ? ((ImpFunction.Reference) argument).get() : argument);
        }
        if (stepsSlot >= 0) {
            frame.setLong(stepsSlot, Run.of(frame).steps());
        }
    }

    /** Ends the call with a result, and gives what the root must return. */
    final Object leave(VirtualFrame frame, Object result) {
        holder.hold(result);
        leave(frame);
        Ownership.handOn(result);
        return Run.of(frame).pack(result);
    }

    @ExplodeLoop
    final void leave(VirtualFrame frame) {
        for (int i = 0; i < variables.length; i++) {
            if (i < byReference.length && byReference[i] && Slots.isSet(frame, i)) {
                ((ImpFunction.Reference) frame.getArguments()[ImpFunction.FIRST_ARGUMENT + i]).set(Slots.get(frame, i));
            } else if (frame.isObject(i)) {
                holder.letGo(frame.getObject(i));
            }
        }
        if (stepsSlot >= 0) {
            Run.of(frame).setSteps(frame.getLong(stepsSlot));
        }
    }

    @Override
    public final String getName() {
        return name;
    }

    /** A root is no {@link ImpNode}, and so cannot count holders itself. */
    private static final class Holder extends ImpNode {
        Holder(Span span) {
            super(span);
        }

        void hold(Object value) {
            retain(value);
        }

        void letGo(Object value) {
            release(value);
        }
    }
}
