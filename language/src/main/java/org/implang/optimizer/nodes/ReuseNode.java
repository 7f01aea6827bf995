package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.ConditionProfile;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.array.PlaceNode;
import org.implang.nodes.profile.LoanProfile;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;

/**
 * The value of {@code p = f(x)} or {@code g[i] = f(x)} in a loop, where f gives a short new array, such as a pair. If nothing else holds the array that the place has,
 * the elements are copied into that one. The new array then never leaves the compiled code, and so is never allocated.
 */
public final class ReuseNode extends ExpressionNode {
    private static final int LONGEST = 4;
    private static final int UNSEEN = -1;

    private final LoanProfile loans = new LoanProfile();
    private final ConditionProfile reused = ConditionProfile.create();
    private final ConditionProfile exact = ConditionProfile.create();
    private final ConditionProfile shared = ConditionProfile.create();

    /** The one length that the values have had, or 0 once it has proved not worth trying. */
    @CompilationFinal
    private int length = UNSEEN;

    @Child
    private ExpressionNode value;

    @Child
    private PlaceNode place;

    public ReuseNode(PlaceNode place, ExpressionNode value) {
        super(value.span());
        this.place = place;
        this.value = value;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object result = value.execute(frame);
        if (length == 0) {
            return result;
        }
        if (!(result instanceof ImpArray fresh && fresh.length() == length && Ownership.isTemporary(fresh))) {
            CompilerDirectives.transferToInterpreterAndInvalidate();
            length = length == UNSEEN
                            && result instanceof ImpArray first
                            && first.type() == Type.INT_ARRAY
                            && first.length() <= LONGEST
                    ? first.length()
                    : 0;
            return result;
        }
        ImpArray old = place.exclusiveArray(frame, place.indices(frame));
        if (old != null
                && reused.profile(old.length() == length
                        && (!shared.profile(Ownership.isShared(old)) || isLentByPlaceAlone(frame, old))
                        && overwrite(old, fresh.cells()))) {
            // The assignment cannot fail now, since the type stays the same. So a loan need not note the change.
            return old;
        }
        return result;
    }

    private boolean isLentByPlaceAlone(VirtualFrame frame, ImpArray array) {
        return Ownership.isOwnOnLoan(array, false) && loans.of(frame, array).hasOneLender();
    }

    /** It reaches the cells as a read does, so that the compiler knows what the next read will find. */
    @ExplodeLoop
    private boolean overwrite(ImpArray array, Object fresh) {
        Object old = exact.profile(array.exactInts() != null) ? array.exactInts() : array.cells();
        if (fresh instanceof int[] from && old instanceof int[] to) {
            for (int i = 0; i < length; i++) {
                to[i] = from[i];
            }
        } else if (fresh instanceof long[] from && old instanceof long[] to) {
            for (int i = 0; i < length; i++) {
                to[i] = from[i];
            }
        } else {
            return false;
        }
        return true;
    }

    @Override
    public boolean isInstrumentable() {
        return false;
    }
}
