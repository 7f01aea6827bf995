package org.implang.nodes.tuning;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.RepeatingNode;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpNode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.command.ConditionNode;
import org.implang.syntax.Span;
import org.implang.values.Faults;
import org.jspecify.annotations.Nullable;

/**
 * One turn of a loop, which Truffle compiles when it is hot.
 *
 * <p>On-stack replacement hands compiled code the interpreter's frame, on the heap, where every variable is a load, a
 * store and a tag. So the compiled turn copies the loop's variables to a fresh frame, runs the whole rest of the loop on
 * that, inner loops included, and copies them back.
 */
public final class TurnNode extends ImpNode implements RepeatingNode {
    /** The turns between two safepoints, where a loop runs in strips. */
    private static final int STRIP = 1 << 14;

    private static final int OBSERVE_EVERY = 256;

    /** A turn counts this many times towards Truffle's threshold, which is set for languages with costlier profiles. */
    private static final int EAGERNESS = 5;

    @Child
    private ConditionNode condition;

    /**
     * In {@code while i < n and b}, this is b, and the condition is only {@code i < n}. The compiler counts a loop's
     * turns only if the comparison has an exit of its own.
     */
    @Child
    private @Nullable ExpressionNode furtherConjuncts;

    @Child
    private CommandNode body;

    /** Null for a loop that is too large to compile whole. Its {@linkplain RegionNode regions} have their own. */
    private final @Nullable Transfer transfer;

    /**
     * The compiler drops the safepoint from an innermost loop whose turns it can count, though they may be two thousand
     * million. Running them in strips keeps such a loop quick to interrupt.
     */
    private final boolean inStrips;

    private final boolean outermost;

    @CompilationFinal
    private long turns;

    @CompilationFinal
    private long entries;

    public TurnNode(
            Span span,
            ConditionNode condition,
            @Nullable ExpressionNode furtherConjuncts,
            CommandNode body,
            @Nullable Transfer transfer,
            boolean inStrips,
            boolean outermost) {
        super(span);
        this.condition = condition;
        this.furtherConjuncts = furtherConjuncts;
        this.body = body;
        this.transfer = transfer;
        this.inStrips = inStrips;
        this.outermost = outermost;
    }

    public ConditionNode condition() {
        return condition;
    }

    /** Takes the first turn in the interpreter, and says whether there may be more. */
    public boolean first(VirtualFrame frame) {
        entries++;
        if (outermost && entries > 1) {
            // Truffle forgets a loop's count when it ends, but a short loop that is evaluated again and again is hot.
            LoopNode.reportLoopCount(this, (int) Math.min(EAGERNESS * turns, Integer.MAX_VALUE / 2));
        }
        return executeRepeating(frame);
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
        if (CompilerDirectives.inCompiledCode()) {
            return transfer == null ? turn(frame) : runInRegisters(frame, transfer);
        } else if (!turn(frame)) {
            return false;
        }
        if (CompilerDirectives.inInterpreter()) {
            long taken = ++turns;
            if (transfer != null && (taken < OBSERVE_EVERY || taken % OBSERVE_EVERY == 0)) {
                transfer.observe(frame);
            }
            if (taken % OBSERVE_EVERY == 0) {
                LoopNode.reportLoopCount(this, (EAGERNESS - 1) * OBSERVE_EVERY);
            }
        }
        return true;
    }

    private boolean runInRegisters(VirtualFrame frame, Transfer variables) {
        VirtualFrame registers = Truffle.getRuntime()
                .createVirtualFrame(variables.arguments(frame), getRootNode().getFrameDescriptor());
        variables.copyIn(frame, registers);
        try {
            return runInLine(registers);
        } finally {
            variables.copyBack(registers, frame);
        }
    }

    /** Runs the rest of the loop in compiled code. Gives true if it had to leave that, and the interpreter must go on. */
    public boolean runInLine(VirtualFrame frame) {
        if (!inStrips) {
            while (goesOn(condition.execute(frame))) {
                if (furtherConjuncts != null && !goesOn(furtherConjuncts.test(frame, Faults.Test.AND))) {
                    return false;
                }
                body.execute(frame);
                if (CompilerDirectives.inInterpreter()) {
                    return true;
                }
            }
            return false;
        }
        while (true) {
            for (int left = STRIP; CompilerDirectives.injectBranchProbability(1 - 1.0 / STRIP, left > 0); left--) {
                if (!goesOn(holds(frame))) {
                    return false;
                }
                body.execute(frame);
                if (CompilerDirectives.inInterpreter()) {
                    return true;
                }
            }
        }
    }

    /** Unlike a profile, this never takes the loop's exit for dead code: every loop that ends would deoptimise. */
    private boolean goesOn(boolean test) {
        return CompilerDirectives.injectBranchProbability((turns + 1.0) / (turns + entries + 2.0), test);
    }

    private boolean holds(VirtualFrame frame) {
        return condition.execute(frame) && (furtherConjuncts == null || furtherConjuncts.test(frame, Faults.Test.AND));
    }

    private boolean turn(VirtualFrame frame) {
        if (!holds(frame)) {
            return false;
        }
        body.execute(frame);
        return true;
    }

    @Override
    public String toString() {
        return "loop at " + ImpRootNode.place(this);
    }
}
