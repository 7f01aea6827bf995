package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RootNode;
import com.oracle.truffle.api.profiles.ConditionProfile;
import java.util.function.Supplier;
import org.implang.nodes.BodyNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.FirstTier;
import org.implang.nodes.ImpRootNode;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Layout;
import org.implang.runtime.Run;
import org.implang.syntax.Signature;

/** A function. */
public final class FunctionRootNode extends ImpRootNode {
    private static final int DEEP = 200;

    private final String name;
    private final Supplier<FunctionRootNode> again;
    private final boolean isRecursive;
    private final StagedCall stagedCall;
    private final ConditionProfile isStaged = ConditionProfile.create();

    @Child
    private ActivationNode activation;

    @Child
    private ExpressionNode body;

    /** Roughly how many of its calls are running in the interpreter. */
    private int running;

    /** How many have ended there, up to a point. */
    private int ended;

    /** {@code again} makes another such root with nothing learnt, for a call that would do better with its own. */
    public FunctionRootNode(
            Origin origin,
            Layout layout,
            Signature signature,
            BodyNode body,
            boolean isRecursive,
            Supplier<FunctionRootNode> again) {
        super(origin, body.span(), layout.descriptor(layout.slots()));
        this.name = signature.name();
        this.activation = new ActivationNode(body.span(), layout, signature, true);
        this.isRecursive = isRecursive;
        this.stagedCall = new StagedCall(signature.parameters().size());
        this.body = body;
        this.again = again;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return FirstTier.isRunning() ? interpret(frame.materialize()) : run(frame);
    }

    @TruffleBoundary(transferToInterpreterOnException = false)
    private Object interpret(MaterializedFrame frame) {
        return run(frame);
    }

    private Object run(VirtualFrame frame) {
        int interpreted = CompilerDirectives.inInterpreter() ? 1 : 0;
        count(interpreted);
        Object[] arguments = isRecursive && isStaged.profile(frame.getArguments().length == ImpFunction.FIRST_ARGUMENT)
                ? stagedCall.receive(Run.of(frame))
                : frame.getArguments();
        activation.enter(frame, arguments);
        Object result;
        try {
            result = body.execute(frame);
        } catch (RuntimeException | Error stop) {
            activation.handBack(frame, arguments);
            throw stop;
        } finally {
            count(-interpreted);
        }
        return activation.leave(frame, arguments, result);
    }

    @Override
    public String getName() {
        return name;
    }

    private void count(int calls) {
        if (calls != 0) {
            running += calls;
            ended = calls < 0 && ended < DEEP ? ended + 1 : ended;
        }
    }

    /**
     * On the way down a first or a deep recursion, what follows the call has never run. Code compiled now would fail on the way up, once
     * for each frame. A hot loop in the function asks here too, but for the last tier, and need not wait.
     */
    @Override
    protected boolean prepareForCompilation(boolean rootCompilation, int tier, boolean lastTier) {
        return (rootCompilation || !isRecursive)
                && (lastTier || ended >= (running < DEEP ? 1 : DEEP))
                && super.prepareForCompilation(rootCompilation, tier, lastTier);
    }

    /** Each copy of a recursive function would ask for more copies, and all would have to be compiled. */
    @Override
    public boolean isCloningAllowed() {
        return !isRecursive;
    }

    @Override
    protected boolean isCloneUninitializedSupported() {
        return true;
    }

    @Override
    protected RootNode cloneUninitialized() {
        return again.get();
    }
}
