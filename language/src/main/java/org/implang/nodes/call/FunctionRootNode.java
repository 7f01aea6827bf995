package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.RootNode;
import java.util.function.Supplier;
import org.implang.nodes.BodyNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpNode;
import org.implang.nodes.ImpRootNode;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Layout;
import org.implang.runtime.Nothing;
import org.implang.runtime.Run;
import org.implang.runtime.Slots;
import org.implang.runtime.Variable;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;

/** A function. This is the callee's half of the convention in {@link ImpFunction}. */
public final class FunctionRootNode extends ImpRootNode {
    private static final int DEEP = 200;

    private final String name;
    private final int stepsSlot;
    private final Supplier<FunctionRootNode> again;

    @CompilationFinal(dimensions = 1)
    private final Variable[] variables;

    /** For each parameter. */
    @CompilationFinal(dimensions = 1)
    private final boolean[] byReference;

    @Child
    private ExpressionNode body;

    @Child
    private Holder holder;

    /** Roughly how many of its calls are running in the interpreter. */
    private int running;

    /** {@code again} makes another such root with nothing learnt, for a call that would do better with its own. */
    public FunctionRootNode(
            Origin origin, Layout layout, Signature signature, BodyNode body, Supplier<FunctionRootNode> again) {
        super(origin, body.span(), layout.descriptor(layout.slots()));
        this.name = signature.name();
        this.stepsSlot = layout.stepsSlot();
        this.variables = layout.variables().toArray(new Variable[0]);
        this.byReference = new boolean[signature.parameters().size()];
        for (int i = 0; i < byReference.length; i++) {
            byReference[i] = signature.parameters().get(i).byReference();
        }
        this.body = body;
        this.holder = new Holder(body.span());
        this.again = again;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        boolean interpreted = CompilerDirectives.inInterpreter();
        if (interpreted) {
            running++;
        }
        enter(frame);
        Object result = Nothing.INSTANCE;
        try {
            result = body.execute(frame);
            holder.hold(result);
            return result;
        } finally {
            if (interpreted) {
                running--;
            }
            leave(frame);
            // The result has outlived the variables that held it, and is handed on with its rows.
            if (result instanceof ImpArray array) {
                array.dropHolder();
            }
        }
    }

    @ExplodeLoop
    private void enter(VirtualFrame frame) {
        for (int i = 0; i < byReference.length; i++) {
            Object argument = frame.getArguments()[ImpFunction.FIRST_ARGUMENT + i];
            Slots.set(frame, i, variables[i], byReference[i] ? ((ImpFunction.Reference) argument).get() : argument);
        }
        if (stepsSlot >= 0) {
            frame.setLong(stepsSlot, Run.of(frame).steps());
        }
    }

    @ExplodeLoop
    private void leave(VirtualFrame frame) {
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

    /** On the way down a deep recursion, what follows the call has never run. Code compiled now would fail on the way up, once for each frame. */
    @Override
    protected boolean prepareForCompilation(boolean rootCompilation, int tier, boolean lastTier) {
        return (lastTier || running < DEEP) && super.prepareForCompilation(rootCompilation, tier, lastTier);
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public boolean isCloningAllowed() {
        return true;
    }

    @Override
    protected boolean isCloneUninitializedSupported() {
        return true;
    }

    @Override
    protected RootNode cloneUninitialized() {
        return again.get();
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
