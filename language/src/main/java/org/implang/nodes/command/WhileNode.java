package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.tuning.TurnNode;
import org.implang.runtime.ImpException;

/** {@code while b { c }}, and the loop of a {@code for}. How it gets its speed is in {@link TurnNode}. */
public final class WhileNode extends CommandNode {
    @Child
    private LoopNode loop;

    public WhileNode(TurnNode turn) {
        super(turn.span());
        this.loop = Truffle.getRuntime().createLoopNode(turn);
    }

    /**
     * The interpreter takes the first turn itself, so that compiled code is entered with the loop's variables set.
     * Inside code that is already compiled, the loop runs in line.
     */
    @Override
    public void execute(VirtualFrame frame) {
        TurnNode turn = (TurnNode) loop.getRepeatingNode();
        try {
            if (CompilerDirectives.inInterpreter() ? turn.first(frame) : turn.runInLine(frame)) {
                loop.execute(frame);
            }
        } catch (AbstractTruffleException stop) {
            CompilerDirectives.transferToInterpreter();
            throw ImpException.placed(stop, turn.condition());
        }
    }
}
