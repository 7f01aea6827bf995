package org.implang.nodes.call;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.BranchProfile;
import com.oracle.truffle.api.profiles.ValueProfile;
import org.implang.nodes.ImpNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.nodes.profile.KindProfile;
import org.implang.runtime.ImpFunction;
import org.implang.runtime.Nothing;
import org.implang.runtime.Run;
import org.implang.runtime.Stage;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.jspecify.annotations.Nullable;

/**
 * {@code &place}. Where it can, the parameter takes over the place's hold on an array, so that the array stays unshared and the callee
 * writes to it in place. That is safe because nothing can look at the place before the call has ended.
 */
public final class ReferenceNode extends ImpNode {
    private static final Object[] NO_INDICES = {};

    private final int parameter;

    /** False where another {@code &} of the call may lead through this place, or this one through that. */
    private final boolean mayTakeOver;

    /** The earlier parameters whose {@code &} may be for the very same place. */
    @CompilationFinal(dimensions = 1)
    private final int[] twins;

    private final KindProfile kinds = new KindProfile();
    private final BranchProfile shared = BranchProfile.create();
    private final ValueProfile types = ValueProfile.createIdentityProfile();
    private final ValueProfile lastClass = ValueProfile.createClassProfile();

    @Child
    private PlaceNode place;

    public ReferenceNode(Span span, int parameter, PlaceNode place, boolean mayTakeOver, int[] twins) {
        super(span);
        this.parameter = parameter;
        this.place = place;
        this.mayTakeOver = mayTakeOver;
        this.twins = twins;
    }

    boolean hasIndices() {
        return place.hasIndices();
    }

    /** Evaluates the indices of its place into those of the call, and gives the value there. */
    Object evaluate(VirtualFrame frame, Object[][] indices) {
        if (place.hasIndices()) {
            indices[parameter] = place.indices(frame);
        }
        Object value = place.read(frame, own(indices));
        kinds.note(value);
        return value;
    }

    private Object[] own(Object[][] indices) {
        return place.hasIndices() ? indices[parameter] : NO_INDICES;
    }

    /** Gives the argument for the callee. The earlier ones in the array are already those for the callee. */
    @Nullable
    Object pass(VirtualFrame frame, Object[] arguments, Object[][] indices, boolean hasKnownType) {
        Object value = arguments[ImpFunction.FIRST_ARGUMENT + parameter];
        if (kinds.isSmall(value) && parameter < Stage.PARAMETERS) {
            Run.of(frame).stageArgument(parameter, kinds.toLong(value));
            return null;
        } else if (mayTakeOver
                && kinds.isArray(value)
                && (hasKnownType || types.profile(((ImpArray) value).type()).isKnown())
                && !isRepeated(arguments, value)
                && place.isExclusive(frame, own(indices))) {
            return value;
        }
        shared.enter();
        retain(value);
        return new ImpFunction.Reference(value);
    }

    @ExplodeLoop
    private boolean isRepeated(Object[] arguments, Object array) {
        boolean repeated = false;
        for (int twin : twins) {
            Object earlier = arguments[ImpFunction.FIRST_ARGUMENT + twin];
            repeated |= array == (earlier instanceof ImpFunction.Reference reference ? reference.get() : earlier);
        }
        return repeated;
    }

    /** Makes the place a holder again of an array that the callee has taken over and then replaced. */
    void settle(Object argument, @Nullable Object replacement) {
        if (replacement != null && replacement != Nothing.INSTANCE) {
            retain(argument);
        }
    }

    /** Gives the place the parameter's last value, unless that is the array which it still has. */
    void assignBack(
            VirtualFrame frame, Object argument, KindProfile passed, Object[][] indices, @Nullable Object replacement) {
        if (replacement != null) {
            if (replacement != Nothing.INSTANCE) {
                assign(frame, indices, replacement);
            }
        } else if (passed.isStaged(argument)) {
            place.write(frame, own(indices), Run.of(frame).stagedArgument(parameter));
        } else if (passed.isReference(argument)) {
            assign(frame, indices, ((ImpFunction.Reference) argument).get());
        }
    }

    private void assign(VirtualFrame frame, Object[][] indices, Object last) {
        place.write(frame, own(indices), lastClass.profile(last));
        release(last);
    }
}
