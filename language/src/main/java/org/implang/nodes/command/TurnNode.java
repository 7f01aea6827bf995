package org.implang.nodes.command;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.RepeatingNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ImpNode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.Jump;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** One turn of a loop: the test, the body, and the step of a {@code for}. */
public final class TurnNode extends ImpNode implements RepeatingNode {
    @Child
    private ConditionNode condition;

    @Child
    private CommandNode body;

    /** What a {@code continue} goes on with. */
    @Child
    private @Nullable CommandNode step;

    public TurnNode(Span span, ConditionNode condition, CommandNode body, @Nullable CommandNode step) {
        super(span);
        this.condition = condition;
        this.body = body;
        this.step = step;
    }

    public ConditionNode condition() {
        return condition;
    }

    /** All that follows the test, if that is one node. */
    public @Nullable CommandNode wholeBody() {
        return step == null ? body : null;
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
        return condition.execute(frame) && executeBody(frame);
    }

    /** The turn after its test. Says whether the loop goes on. */
    public boolean executeBody(VirtualFrame frame) {
        try {
            body.execute(frame);
        } catch (Jump.Continue _) {
            // On to the step.
        } catch (Jump.Break _) {
            return false;
        }
        if (step != null) {
            step.execute(frame);
        }
        return true;
    }

    @Override
    public String toString() {
        return "loop at " + ImpRootNode.place(this);
    }
}
