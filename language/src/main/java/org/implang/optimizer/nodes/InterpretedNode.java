package org.implang.optimizer.nodes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.MaterializedFrame;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.io.PrintStream;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpRootNode;
import org.implang.runtime.Run;

/** An expression that is too large to compile, and cannot be split. If it turns out to be hot, it says so, once. */
public final class InterpretedNode extends ExpressionNode {
    private static final int HOT = 20_000;

    @Child
    private ExpressionNode expression;

    private long evaluations;

    public InterpretedNode(ExpressionNode expression) {
        super(expression.span());
        this.expression = expression;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return interpret(frame.materialize());
    }

    @TruffleBoundary
    private Object interpret(MaterializedFrame frame) {
        if (++evaluations == HOT) {
            PrintStream err = new PrintStream(Run.of(frame).context().env().err(), true, UTF_8);
            err.println(
                    ImpRootNode.place(this)
                            + ": warning: this expression is too large to compile, so its loop is slow; split it over several assignments");
        }
        return expression.execute(frame);
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }
}
