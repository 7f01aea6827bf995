package org.implang.nodes.contract;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.CommandNode;
import org.implang.runtime.Run;
import org.implang.syntax.Span;

/** The body of a function with a {@code decreases}. When it ends, the measure of the call around it counts again. */
public final class MeasuredNode extends CommandNode {
    private final Span clause;

    @Child
    private CommandNode body;

    public MeasuredNode(Span clause, CommandNode body) {
        super(body.span());
        this.clause = clause;
        this.body = body;
    }

    @Override
    public void execute(VirtualFrame frame) {
        Object outer = Run.of(frame).measure(clause);
        try {
            body.execute(frame);
        } finally {
            Run.of(frame).setMeasure(clause, outer);
        }
    }
}
