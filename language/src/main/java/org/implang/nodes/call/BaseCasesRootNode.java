package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.CommandNode;
import org.implang.nodes.Jump;
import org.implang.runtime.Layout;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;

/** A function's {@linkplain org.implang.optimizer.analysis.BaseCases base cases}. A caller runs them in line, with no Truffle call, so they are always compiled into it.
 * It ends the call as the function would, or else has changed nothing. */
public final class BaseCasesRootNode extends CalleeRootNode {
    @Child
    private CommandNode cases;

    public BaseCasesRootNode(Origin origin, Span span, Layout layout, Signature signature, CommandNode cases) {
        super(origin, span, layout, signature);
        this.cases = cases;
    }

    /** Throws the {@link Jump.Return} of a base case, after which the caller must {@link #leave}. Returns if none applies. */
    void attempt(VirtualFrame frame) {
        enter(frame);
        cases.execute(frame);
    }

    /** It is always a {@code Long}, as that of a whole call is, so that the compiler can merge the two without a box. */
    @Override
    Object smallResult(VirtualFrame frame, long value) {
        return value;
    }

    /** It is a root only so that its nodes have a frame and a place. */
    @Override
    public Object execute(VirtualFrame frame) {
        throw CompilerDirectives.shouldNotReachHere();
    }

    /** It does not run under a tool. */
    @Override
    protected boolean isInstrumentable() {
        return false;
    }
}
