package org.implang.nodes.call;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import org.implang.nodes.ImpNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.runtime.ImpFunction;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;

/**
 * {@code &place}. An array is lent: the parameter takes over the place's hold on it, so the callee writes to it in place. Nothing
 * can look at the place before the call has ended.
 */
public final class ReferenceNode extends ImpNode {
    /** False where another {@code &} of the call may lead through this place, or this one through that. */
    private final boolean mayLend;

    private final BranchProfile held = BranchProfile.create();
    private final BranchProfile replaced = BranchProfile.create();

    @Child
    private PlaceNode place;

    /** The argument during one call. */
    static final class Passing {
        final Object[] indices;
        final Object original;
        final ImpFunction.Reference reference;
        boolean lent;

        Passing(Object[] indices, Object original) {
            this.indices = indices;
            this.original = original;
            this.reference = new ImpFunction.Reference(original);
        }
    }

    public ReferenceNode(Span span, PlaceNode place, boolean mayLend) {
        super(span);
        this.place = place;
        this.mayLend = mayLend;
    }

    Passing evaluate(VirtualFrame frame) {
        Object[] indices = place.indices(frame);
        return new Passing(indices, place.read(frame, indices));
    }

    /** {@code alreadyPassed} says whether an earlier {@code &} has the very same value. */
    void pass(VirtualFrame frame, Passing passing, boolean alreadyPassed) {
        passing.lent = mayLend
                && !alreadyPassed
                && passing.original instanceof ImpArray array
                && array.type().isKnown()
                && place.isExclusive(frame, passing.indices);
        if (!passing.lent) {
            held.enter();
            retain(passing.original);
        }
    }

    /** Makes the place a holder again of what it has lent, unless that has come back. */
    void settle(Passing passing) {
        if (passing.lent && !isBack(passing)) {
            replaced.enter();
            retain(passing.original);
        }
    }

    void assignBack(VirtualFrame frame, Passing passing) {
        if (!isBack(passing)) {
            replaced.enter();
            place.write(frame, passing.indices, passing.reference.get());
            release(passing.reference.get());
        }
    }

    private static boolean isBack(Passing passing) {
        return passing.lent && passing.reference.get() == passing.original;
    }
}
