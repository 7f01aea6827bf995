package org.implang.nodes.bexp;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.CountingConditionProfile;
import java.util.Arrays;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/** {@code a and b and c}, or the same with {@code or} or {@code ==>}. It stops at the first operand that decides the result. */
public final class LogicNode extends ExpressionNode {
    private final Faults.Test role;

    /** True decides an {@code or}, and False the others. */
    private final boolean deciding;

    private final boolean decided;

    @Children
    private final ExpressionNode[] operands;

    @CompilationFinal(dimensions = 1)
    private final CountingConditionProfile[] decides;

    private boolean hasBeenDecided;

    public LogicNode(Span span, Operator operator, ExpressionNode[] operands) {
        super(span);
        this.role = Faults.Test.of(operator);
        this.deciding = operator == Operator.OR;
        this.decided = operator != Operator.AND;
        this.operands = operands;
        this.decides = new CountingConditionProfile[operands.length - 1];
        Arrays.setAll(decides, _ -> CountingConditionProfile.create());
    }

    public ExpressionNode first() {
        return operands[0];
    }

    @Override
    public Object execute(VirtualFrame frame) {
        return executeBoolean(frame);
    }

    @Override
    public boolean executeBoolean(VirtualFrame frame) {
        return executeFrom(frame, 0);
    }

    /** The result, where the operands before {@code first} are known not to decide it. */
    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
    public boolean executeFrom(VirtualFrame frame, int first) {
        for (int i = first; i < decides.length; i++) {
            if (decides[i].profile(operands[i].test(frame, role) == deciding)) {
                return noted(decided);
            }
        }
        return noted(operands[decides.length].test(frame, role));
    }

    /**
     * Once any operand has decided, the code that follows is compiled anyway, so every operand may lead there. Or else each edge in
     * {@code y < 0 or y >= n or x < 0 or x >= n} would cost a compilation when it is first met.
     */
    private boolean noted(boolean result) {
        if (CompilerDirectives.inInterpreter() && !hasBeenDecided && result == decided) {
            hasBeenDecided = true;
            for (CountingConditionProfile operand : decides) {
                operand.profile(true);
            }
        }
        return result;
    }
}
