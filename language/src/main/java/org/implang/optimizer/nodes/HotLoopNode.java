package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.RepeatingNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ImpNode;
import org.implang.nodes.command.TurnNode;
import org.implang.runtime.Frames;
import org.implang.runtime.ImpException;

/**
 * Wraps the {@link TurnNode} of a loop that is small enough to compile whole.
 *
 * <p>On-stack replacement hands compiled code the interpreter's frame, on the heap, where every variable is a load, a store and a tag.
 * So compiled code copies the loop's variables to a fresh frame, runs the whole rest of the loop on that, inner loops included, and
 * copies them back.
 */
public final class HotLoopNode extends CommandNode {
    @Child
    private LoopNode loop;

    /** A loop is {@code outermost} if no other loop and no function is around it, and so nothing else would compile it. */
    public HotLoopNode(TurnNode turn, Transfer variables, StripMining strips, boolean outermost) {
        super(turn.span());
        this.loop = Truffle.getRuntime().createLoopNode(new Turns(turn, variables, strips, outermost));
    }

    /** How many the interpreter has taken. */
    public long turns() {
        return ((Turns) loop.getRepeatingNode()).strips.turns();
    }

    /** The interpreter takes the first turn itself, so that compiled code is entered with the loop's variables set. In code that is already compiled, the loop runs in line. */
    @Override
    public void execute(VirtualFrame frame) {
        Turns turns = (Turns) loop.getRepeatingNode();
        try {
            if (CompilerDirectives.inInterpreter() ? turns.first(frame) : turns.strips.run(frame, turns.turn)) {
                loop.execute(frame);
            }
        } catch (AbstractTruffleException stop) {
            throw ImpException.placed(stop, turns.turn.condition());
        }
    }

    private static final class Turns extends ImpNode implements RepeatingNode {
        private static final int OBSERVE_EVERY = 256;

        /** A turn counts this many times towards Truffle's threshold, which is set for languages with costlier profiles. */
        private static final int EAGERNESS = 5;

        private final Transfer variables;
        private final StripMining strips;
        private final boolean outermost;

        @Child
        private TurnNode turn;

        Turns(TurnNode turn, Transfer variables, StripMining strips, boolean outermost) {
            super(turn.span());
            this.turn = turn;
            this.variables = variables;
            this.strips = strips;
            this.outermost = outermost;
        }

        boolean first(VirtualFrame frame) {
            if (strips.countEntry() > 1 && outermost) {
                // Truffle forgets a loop's count when it ends, but a short loop that is evaluated again and again is
                // hot.
                LoopNode.reportLoopCount(this, (int) Math.min(EAGERNESS * strips.turns(), Integer.MAX_VALUE / 2));
            }
            return executeRepeating(frame);
        }

        @Override
        public boolean executeRepeating(VirtualFrame frame) {
            if (CompilerDirectives.inCompiledCode()) {
                return strips.isWatched() ? turn.executeRepeating(frame) : runInRegisters(frame);
            } else if (strips.isWatched()) {
                Frames.enter(frame.materialize());
            }
            if (!turn.executeRepeating(frame)) {
                return false;
            }
            if (CompilerDirectives.inInterpreter()) {
                long taken = strips.countTurn();
                if (taken < OBSERVE_EVERY || taken % OBSERVE_EVERY == 0) {
                    variables.observe(frame);
                    strips.observe(frame);
                }
                if (taken % OBSERVE_EVERY == 0) {
                    LoopNode.reportLoopCount(this, (EAGERNESS - 1) * OBSERVE_EVERY);
                }
            }
            return true;
        }

        private boolean runInRegisters(VirtualFrame frame) {
            VirtualFrame registers = variables.mirrorOf(frame);
            variables.copyIn(frame, registers);
            try {
                return strips.run(registers, turn);
            } catch (AbstractTruffleException stop) {
                // An error ends the run, so its way out is not worth compiling.
                CompilerDirectives.transferToInterpreter();
                throw stop;
            } finally {
                variables.copyBack(registers, frame);
                if (CompilerDirectives.inInterpreter()) {
                    Frames.leave(registers.materialize());
                }
            }
        }

        @Override
        public String toString() {
            return turn.toString();
        }
    }
}
