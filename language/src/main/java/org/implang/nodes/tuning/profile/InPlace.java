package org.implang.nodes.tuning.profile;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.ImpLanguage;
import org.implang.analysis.Spent;
import org.implang.syntax.Operator;
import org.implang.values.BigInt;
import org.implang.values.Wide;
import org.jspecify.annotations.Nullable;

/** Lets the sum or product that is assigned to a variable overwrite a big operand that is {@link Spent}. */
public record InPlace(ImpLanguage language, int targetSlot, Spent spent) {
    /** The result, or null if it needs cells of its own. An assignment to what already holds a big integer cannot be refused. */
    public @Nullable Object apply(VirtualFrame frame, Operator operator, Object left, Object right) {
        return language.trustsAnalysis()
                        && !language.mayLimitMemory()
                        && frame.isObject(targetSlot)
                        && frame.getObject(targetSlot) instanceof BigInt old
                        && !Wide.holds(old)
                ? overwrite(operator, left, right)
                : null;
    }

    @TruffleBoundary
    private @Nullable Object overwrite(Operator operator, Object left, Object right) {
        if (spent.left() && left instanceof BigInt big && big.absorb(operator, right)) {
            return left;
        }
        return spent.right() && right instanceof BigInt big && big.absorb(operator, left) ? right : null;
    }
}
