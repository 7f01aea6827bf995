package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.ConditionProfile;
import org.implang.nodes.CommandNode;
import org.implang.runtime.Run;
import org.implang.values.Lender;

/** An assignment whose target may be a {@link Lender} while it runs. If it fails, it undoes what was changed. */
public final class LendingNode extends CommandNode {
    private final ConditionProfile isNested = ConditionProfile.create();

    @Child
    private CommandNode assignment;

    @Child
    private ReclaimNode reclaim;

    public LendingNode(CommandNode assignment) {
        super(assignment.span());
        this.assignment = assignment;
        this.reclaim = new ReclaimNode(assignment.span(), null);
    }

    @Override
    public void execute(VirtualFrame frame) {
        Lender lender = Run.of(frame).loans().ofCommand();
        boolean isOfCaller = isNested.profile(lender.isLending());
        try {
            assignment.execute(frame);
        } catch (RuntimeException | Error stop) {
            if (!isOfCaller && lender.isLending()) {
                rollBack(lender);
            }
            throw stop;
        }
        if (!isOfCaller) {
            reclaim.execute(frame);
        }
    }

    @TruffleBoundary
    private static void rollBack(Lender lender) {
        lender.rollBack();
        lender.reclaim();
    }
}
