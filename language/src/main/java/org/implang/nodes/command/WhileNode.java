package org.implang.nodes.command;

import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import org.implang.nodes.CommandNode;
import org.implang.runtime.ImpException;

/** {@code while b { c }}, and the loop of a {@code for}. Truffle's loop node repeats the turn, and compiles it when it is hot. */
public final class WhileNode extends CommandNode {
    @Child
    private LoopNode loop;

    public WhileNode(TurnNode turn) {
        super(turn.span());
        this.loop = Truffle.getRuntime().createLoopNode(turn);
    }

    public TurnNode turn() {
        return (TurnNode) loop.getRepeatingNode();
    }

    @Override
    public void execute(VirtualFrame frame) {
        try {
            loop.execute(frame);
        } catch (AbstractTruffleException stop) {
            throw ImpException.placed(stop, turn().condition());
        }
    }
}
