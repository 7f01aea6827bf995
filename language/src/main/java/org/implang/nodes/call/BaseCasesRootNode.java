package org.implang.nodes.call;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.CommandNode;
import org.implang.nodes.Jump;
import org.implang.runtime.Layout;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;

/** A function's {@linkplain org.implang.optimizer.analysis.BaseCases base cases}. A caller runs them in line, with no Truffle call, so they are always compiled into it.
 * It ends the call as the function would, or else has changed nothing. */
public final class BaseCasesRootNode extends CalleeRootNode {
    /** What it gives when the function itself must be called. */
    static final Object DECLINED = new Object();

    @Child
    private CommandNode cases;

    public BaseCasesRootNode(Origin origin, Span span, Layout layout, Signature signature, CommandNode cases) {
        super(origin, span, layout, signature);
        this.cases = cases;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        enter(frame);
        try {
            cases.execute(frame);
            return DECLINED;
        } catch (Jump.Return exit) {
            return leave(frame, exit.value());
        } catch (RuntimeException | Error stop) {
            handBack(frame);
            throw stop;
        }
    }

    /** It does not run under a tool. */
    @Override
    protected boolean isInstrumentable() {
        return false;
    }
}
