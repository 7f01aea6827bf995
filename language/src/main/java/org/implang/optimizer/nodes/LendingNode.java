package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import org.implang.nodes.CommandNode;
import org.implang.runtime.Run;
import org.implang.values.Loan;

/** An assignment that may open a {@link Loan}. It ends the loan, and if the assignment fails, undoes what was changed. */
public final class LendingNode extends CommandNode {
    private final BranchProfile hadMore = BranchProfile.create();

    @Child
    private CommandNode assignment;

    public LendingNode(CommandNode assignment) {
        super(assignment.span());
        this.assignment = assignment;
    }

    @Override
    public void execute(VirtualFrame frame) {
        Loan loan = Run.of(frame).loan();
        boolean isOfCaller = loan.isOpen();
        try {
            assignment.execute(frame);
        } catch (RuntimeException | Error stop) {
            if (!isOfCaller && loan.isOpen()) {
                rollBack(loan);
            }
            throw stop;
        }
        if (!isOfCaller && loan.isOpen()) {
            discard(loan.close());
            if (loan.hasMoreToForget()) {
                hadMore.enter();
                forget(loan);
            }
        }
    }

    @TruffleBoundary
    private static void rollBack(Loan loan) {
        loan.rollBack();
    }

    @TruffleBoundary
    private static void forget(Loan loan) {
        loan.forget();
    }
}
