package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import org.implang.nodes.CommandNode;
import org.implang.runtime.Run;
import org.implang.runtime.Variable;
import org.implang.syntax.Span;
import org.implang.values.Lender;
import org.jspecify.annotations.Nullable;

/** Follows an assignment to a place that may have been a {@link Lender}, and that no longer needs its old value. */
public final class ReclaimNode extends CommandNode {
    /** Null for the place that has lent for one command. */
    private final @Nullable Variable variable;

    private final BranchProfile lent = BranchProfile.create();
    private final BranchProfile hadMore = BranchProfile.create();

    @CompilationFinal
    private boolean isNeeded = true;

    public ReclaimNode(Span span, @Nullable Variable variable) {
        super(span);
        this.variable = variable;
    }

    /** For a variable that never lends. Call it before the node has run. */
    public void disable() {
        isNeeded = false;
    }

    @Override
    public void execute(VirtualFrame frame) {
        if (!isNeeded) {
            return;
        }
        Run run = Run.of(frame);
        Lender lender = variable == null ? run.loans().ofCommand() : run.top().lender(variable);
        if (lender.isLending()) {
            lent.enter();
            if (!lender.tryReclaim()) {
                hadMore.enter();
                reclaim(lender);
            }
        }
    }

    @TruffleBoundary
    private static void reclaim(Lender lender) {
        lender.reclaim();
    }
}
