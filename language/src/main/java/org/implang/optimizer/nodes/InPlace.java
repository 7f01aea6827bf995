package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.flow.LastUses;
import org.implang.nodes.BinaryNode;
import org.implang.operations.Arithmetic;
import org.implang.runtime.EngineState;
import org.implang.syntax.Operator;
import org.implang.values.integers.BigInt;
import org.implang.values.integers.Wide;
import org.jspecify.annotations.Nullable;

/** Lets the sum or product that is assigned to a variable overwrite a big operand at its {@linkplain LastUses last use}. */
public record InPlace(EngineState engine, int targetSlot, boolean leftIsDead, boolean rightIsDead) {
    Object apply(BinaryNode node, VirtualFrame frame, Operator operator, Object left, Object right) {
        node.enterSlowPath();
        TruffleSafepoint.poll(node);
        // An assignment to a variable that already holds a big integer cannot be refused, so nothing fails after the
        // operand is gone.
        boolean isSafe = engine.trustsAnalysis()
                && !engine.mayLimitMemory()
                && frame.isObject(targetSlot)
                && frame.getObject(targetSlot) instanceof BigInt old
                && !Wide.holds(old);
        Object result = isSafe ? overwrite(operator, left, right) : null;
        return result != null ? result : BigInt.counted(node.operate(frame, Arithmetic.USUAL, operator, left, right));
    }

    /** Null if the result needs cells of its own. */
    @TruffleBoundary
    private @Nullable Object overwrite(Operator operator, Object left, Object right) {
        if (leftIsDead && left instanceof BigInt big && big.absorb(operator, right)) {
            return left;
        }
        return rightIsDead && right instanceof BigInt big && big.absorb(operator, left) ? right : null;
    }
}
