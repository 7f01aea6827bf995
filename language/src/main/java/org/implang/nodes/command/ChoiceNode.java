package org.implang.nodes.command;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.BranchProfile;
import java.util.Arrays;
import org.implang.nodes.CommandNode;
import org.implang.nodes.profile.ArmProfile;
import org.implang.operations.Decisions;
import org.implang.runtime.Run;
import org.implang.syntax.Span;

/** A choice among arms. It evaluates all its guards, and the run's {@link Decisions} pick one of those that are true. */
public final class ChoiceNode extends CommandNode {
    /** The slot that counts the steps left, or -1. */
    private final int stepsSlot;

    @Children
    private final ConditionNode[] guards;

    @Children
    private final CommandNode[] bodies;

    @Child
    private CommandNode otherwise;

    @CompilationFinal(dimensions = 1)
    private final ArmProfile[] taken;

    private final BranchProfile listed = BranchProfile.create();

    public ChoiceNode(Span span, int stepsSlot, ConditionNode[] guards, CommandNode[] bodies, CommandNode otherwise) {
        super(span);
        this.stepsSlot = stepsSlot;
        this.guards = guards;
        this.bodies = bodies;
        this.otherwise = otherwise;
        this.taken = new ArmProfile[guards.length];
        Arrays.setAll(taken, _ -> new ArmProfile());
    }

    @Override
    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
    public void execute(VirtualFrame frame) {
        if (stepsSlot >= 0) {
            takeStep(frame, stepsSlot);
        }
        int arm = choose(frame);
        for (int i = 0; i < bodies.length; i++) {
            if (taken[i].profile(arm == i)) {
                bodies[i].execute(frame);
                return;
            }
        }
        otherwise.execute(frame);
    }

    /** Gives -1 if no guard is true. */
    @ExplodeLoop
    private int choose(VirtualFrame frame) {
        boolean[] enabled = new boolean[guards.length];
        int count = 0;
        for (int i = 0; i < guards.length; i++) {
            enabled[i] = guards[i].execute(frame);
            count += enabled[i] ? 1 : 0;
        }
        long rank = 0;
        if (count > 1) {
            Decisions decisions = Run.of(frame).decisions();
            if (!decisions.isDrawn()) {
                listed.enter();
                return decide(decisions, enabled);
            }
            rank = decisions.draw(count);
        }
        int arm = -1;
        for (int i = 0; i < guards.length; i++) {
            arm = enabled[i] && rank == 0 ? i : arm;
            rank -= enabled[i] ? 1 : 0;
        }
        return arm;
    }

    @TruffleBoundary
    private int decide(Decisions decisions, boolean[] enabled) {
        return call(() -> decisions.arm(enabled, _ -> false));
    }
}
