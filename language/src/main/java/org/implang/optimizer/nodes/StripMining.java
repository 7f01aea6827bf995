package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.bexp.LogicNode;
import org.implang.nodes.command.TurnNode;
import org.implang.nodes.steps.CountedCommandsNode;
import org.implang.optimizer.analysis.CountedLoop;
import org.implang.runtime.EngineState;
import org.implang.runtime.Frames;
import org.implang.runtime.Nothing;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/**
 * The shape that a loop has in compiled code.
 *
 * <p>The compiler drops the safepoint from a loop whose turns it can count and that holds no other, though the turns may be two
 * thousand million. Which loops those are shows only after it has pruned and unrolled. So no shape here lets it count more than a
 * strip of turns, and every loop can be interrupted.
 */
public final class StripMining {
    /** The turns between two safepoints. */
    private static final int STRIP = 1 << 13;

    /**
     * The first comparison of a {@link CountedLoop}, in nodes that are its test's own.
     *
     * @param inclusive whether the counter may equal the bound
     * @param rest the {@code and} that the comparison is the first operand of, if any
     */
    public record Counter(
            int slot,
            boolean rises,
            boolean inclusive,
            ExpressionNode bound,
            @Nullable LogicNode rest) {}

    private final EngineState engine;
    private final boolean innermost;

    /** Whether the analysis has proved that all its turns fit in one strip. */
    private final boolean brief;

    /** The slots that each turn writes before it reads them. */
    @CompilationFinal(dimensions = 1)
    private final int[] deadSlots;

    /** For each of those, whether a turn has left an object there, which still has to be released. */
    @CompilationFinal(dimensions = 1)
    private final boolean[] keepsObject;

    /** Null once the counter or the bound has been anything but an {@code int}. */
    @CompilationFinal
    private @Nullable Counter counter;

    @CompilationFinal
    private long turns;

    @CompilationFinal
    private long entries;

    public StripMining(
            EngineState engine, boolean innermost, @Nullable Counter counter, long mostTurns, int[] deadSlots) {
        this.deadSlots = deadSlots;
        this.keepsObject = new boolean[deadSlots.length];
        this.engine = engine;
        this.brief = mostTurns <= STRIP;
        this.innermost = innermost;
        this.counter = counter;
    }

    boolean isWatched() {
        return engine.isWatched();
    }

    long countEntry() {
        return ++entries;
    }

    long countTurn() {
        return ++turns;
    }

    long turns() {
        return turns;
    }

    void observe(VirtualFrame frame) {
        if (counter != null && isBare() && !frame.isInt(counter.slot())) {
            counter = null;
        }
        for (int i = 0; i < deadSlots.length; i++) {
            keepsObject[i] |= frame.isObject(deadSlots[i]);
        }
    }

    /** Whether no tool would miss the test, if it were taken apart. */
    private boolean isBare() {
        return !engine.hasTools();
    }

    /** Runs the rest of the loop in compiled code. Gives true if it had to leave that, and the interpreter must go on. It ends the turn first, or the same code would be entered again for ever. */
    boolean run(VirtualFrame frame, TurnNode turn) {
        clearDeadSlots(frame);
        Counter counted = counter;
        if (!innermost) {
            return runOpenly(frame, turn);
        }
        if (counted == null || !isBare()) {
            return runInStrips(frame, turn);
        }
        return (brief && engine.trustsAnalysis()) ? runWhole(frame, turn) : runCounted(frame, turn, counted);
    }

    private boolean runWhole(VirtualFrame frame, TurnNode turn) {
        while (goesOn(turn.condition().execute(frame)) && body(frame, turn)) {
            if (CompilerDirectives.inInterpreter()) {
                return true;
            }
        }
        return false;
    }

    private boolean runOpenly(VirtualFrame frame, TurnNode turn) {
        do {
            // The compiler counts the turns only of a loop that starts with its test.
            CompilerDirectives.blackhole(0);
            if (!goesOn(turn.condition().execute(frame)) || !body(frame, turn)) {
                return false;
            }
        } while (CompilerDirectives.inCompiledCode());
        return true;
    }

    private boolean runInStrips(VirtualFrame frame, TurnNode turn) {
        while (true) {
            for (int left = STRIP; CompilerDirectives.injectBranchProbability(1 - 1.0 / STRIP, left > 0); left--) {
                if (!goesOn(turn.condition().execute(frame)) || !body(frame, turn)) {
                    return false;
                } else if (CompilerDirectives.inInterpreter()) {
                    return true;
                }
            }
        }
    }

    /** Each strip is a loop over the program's own counter, so the compiler can make its checks on indices once, before it. */
    private boolean runCounted(VirtualFrame frame, TurnNode turn, Counter counted) {
        int slot = counted.slot();
        int direction = counted.rises() ? 1 : -1;
        Object value = frame.isInt(slot) ? counted.bound().execute(frame) : Nothing.INSTANCE;
        long bound = Integers.isSmall(value) ? Integers.toLong(value) : Long.MAX_VALUE / 2;
        bound += counted.inclusive() ? direction : 0;
        // Where every turn costs the same steps, one check does for a strip.
        CountedCommandsNode row =
                turn.wholeBody() instanceof CountedCommandsNode whole && counted.rest() == null ? whole : null;
        while (frame.isInt(slot) && bound == (int) bound) {
            long furthest = (long) frame.getInt(slot) + (long) direction * STRIP;
            int end = (int) (counted.rises() ? Math.min(bound, furthest) : Math.max(bound, furthest));
            if (row != null && !row.canRun(frame, direction * ((long) end - frame.getInt(slot)))) {
                break;
            }
            while (frame.isInt(slot) && goesOn(counted.rises() ? frame.getInt(slot) < end : frame.getInt(slot) > end)) {
                if (row != null && CompilerDirectives.inCompiledCode()) {
                    row.executeAffordable(frame);
                } else if ((counted.rest() != null && !goesOn(counted.rest().executeFrom(frame, 1)))
                        || !body(frame, turn)) {
                    return false;
                }
                if (CompilerDirectives.inInterpreter()) {
                    return true;
                }
            }
            if (frame.isInt(slot) && CompilerDirectives.injectBranchProbability(mostlyEnds(), end == bound)) {
                return false;
            }
        }
        giveUpCounting();
        CompilerDirectives.transferToInterpreterAndInvalidate();
        return true;
    }

    /** A tool that has just thrown the compiled code away finds this turn still on its registers. */
    private boolean body(VirtualFrame frame, TurnNode turn) {
        if (CompilerDirectives.inInterpreter() && isWatched()) {
            Frames.enter(frame.materialize());
        }
        if (!turn.executeBody(frame)) {
            return false;
        }
        clearDeadSlots(frame);
        return true;
    }

    /**
     * Or else each would be carried round the loop, with a tag that says whether it is set yet. So would one that is cleared only
     * after a test for an object, unless the other branch leaves the compiled code.
     */
    @ExplodeLoop
    private void clearDeadSlots(VirtualFrame frame) {
        for (int i = 0; i < deadSlots.length && engine.trustsAnalysis(); i++) {
            if (!frame.isObject(deadSlots[i])) {
                frame.clear(deadSlots[i]);
            } else if (!keepsObject[i]) {
                noteObject(i);
                CompilerDirectives.transferToInterpreterAndInvalidate();
            }
        }
    }

    /** Noted before the transfer, as in {@link #giveUpCounting}. */
    @TruffleBoundary
    private void noteObject(int dead) {
        keepsObject[dead] = true;
    }

    /** Noted before the transfer, since the interpreter resumes at an earlier point, and may never come this way. */
    @TruffleBoundary
    private void giveUpCounting() {
        counter = null;
    }

    private double mostlyEnds() {
        return Math.max(0.05, Math.min(0.99, (entries + 1.0) * STRIP / (turns + 1.0)));
    }

    /** Unlike a profile, this never takes the loop's exit for dead code: every loop that ends would deoptimise. */
    private boolean goesOn(boolean test) {
        return CompilerDirectives.injectBranchProbability((turns + 1.0) / (turns + entries + 2.0), test);
    }
}
