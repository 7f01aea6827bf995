package org.implang.nodes.call;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.ConditionProfile;
import org.implang.nodes.ImpNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.runtime.ImpFunction;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.jspecify.annotations.Nullable;

/**
 * {@code &place}. Where it can, the parameter takes over the place's hold on an array, so that the array stays unshared and the callee
 * writes to it in place. That is safe because nothing can look at the place before the call has ended.
 */
public final class ReferenceNode extends ImpNode {
    /** False where another {@code &} of the call may lead through this place, or this one through that. */
    private final boolean mayTakeOver;

    private final ConditionProfile takenOver = ConditionProfile.create();

    @Child
    private PlaceNode place;

    /** The argument during one call. Compiled code keeps it in registers. */
    static final class Passing {
        final Object[] indices;
        final Object original;

        /** Null if the parameter has taken the array over. */
        ImpFunction.@Nullable Reference reference;

        Passing(Object[] indices, Object original) {
            this.indices = indices;
            this.original = original;
        }
    }

    public ReferenceNode(Span span, PlaceNode place, boolean mayTakeOver) {
        super(span);
        this.place = place;
        this.mayTakeOver = mayTakeOver;
    }

    Passing evaluate(VirtualFrame frame) {
        Object[] indices = place.indices(frame);
        return new Passing(indices, place.read(frame, indices));
    }

    /** Gives the argument for the callee. {@code alreadyPassed} says whether an earlier {@code &} has the very same array. */
    Object pass(VirtualFrame frame, Passing passing, boolean alreadyPassed) {
        if (takenOver.profile(mayTakeOver
                && !alreadyPassed
                && passing.original instanceof ImpArray array
                && array.type().isKnown()
                && place.isExclusive(frame, passing.indices))) {
            return passing.original;
        }
        retain(passing.original);
        ImpFunction.Reference reference = new ImpFunction.Reference(passing.original);
        passing.reference = reference;
        return reference;
    }

    /** Makes the place a holder again of an array that the callee has taken over and then replaced. */
    void settle(Passing passing, @Nullable Object replacement) {
        if (replacement != null) {
            retain(passing.original);
        }
    }

    void assignBack(VirtualFrame frame, Passing passing, @Nullable Object replacement) {
        Object last = passing.reference != null ? passing.reference.get() : replacement;
        if (last != null) {
            place.write(frame, passing.indices, last);
            release(last);
        }
    }
}
