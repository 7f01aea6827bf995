package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.EngineState;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/**
 * Stands before a loop that only fills or copies a stretch of an array, and takes all its turns at once. If anything is unusual, it
 * takes none, and the loop does its own work or finds its own error.
 */
public final class BulkNode extends CommandNode {
    private static final int FEWEST = 24;

    /** More would keep an interrupt waiting. */
    private static final int MOST = 1 << 26;

    /** A stretch that starts at an index of the array in a slot. */
    public record Stretch(int slot, ExpressionNode index) {}

    private final EngineState engine;
    private final int counterSlot;
    private final int targetSlot;

    /** -1 for a fill. */
    private final int sourceSlot;

    private final BranchProfile worthIt = BranchProfile.create();
    /** 1 if the counter may equal the bound. */
    private final int extra;

    @Child
    private ExpressionNode limit;

    @Child
    private ExpressionNode targetIndex;

    /** The index in the source, or for a fill, the value. */
    @Child
    private ExpressionNode source;

    public BulkNode(
            EngineState engine,
            Span span,
            int counterSlot,
            ExpressionNode limit,
            boolean inclusive,
            Stretch target,
            Stretch source) {
        super(span);
        this.engine = engine;
        this.counterSlot = counterSlot;
        this.limit = limit;
        this.extra = inclusive ? 1 : 0;
        this.targetSlot = target.slot();
        this.targetIndex = target.index();
        this.sourceSlot = source.slot();
        this.source = source.index();
    }

    @Override
    public void execute(VirtualFrame frame) {
        if (engine.hasTools()
                || !frame.isInt(counterSlot)
                || !frame.isObject(targetSlot)
                || (sourceSlot >= 0 && !frame.isObject(sourceSlot))) {
            return;
        }
        Object bound = limit.execute(frame);
        long count = Integers.isSmall(bound)
                        && Integers.toLong(bound) == (int) Integers.toLong(bound)
                        && Integers.toLong(bound) < Integer.MAX_VALUE
                ? Integers.toLong(bound) + extra - frame.getInt(counterSlot)
                : 0;
        if (count >= FEWEST && count <= MOST) {
            worthIt.enter();
            Object to = targetIndex.execute(frame);
            int done = move(
                    frame.getObject(targetSlot),
                    to,
                    sourceSlot < 0 ? null : frame.getObject(sourceSlot),
                    source.execute(frame),
                    count);
            frame.setInt(counterSlot, frame.getInt(counterSlot) + done);
        }
    }

    /** Gives the number of turns that it has taken. */
    @TruffleBoundary
    private static int move(Object target, Object to, @Nullable Object origin, Object from, long count) {
        if (!(target instanceof ImpArray array)
                || Ownership.isShared(array)
                || !array.cells().getClass().isArray()
                || array.type().depth() > 1
                || !holds(array, to, count)) {
            return 0;
        }
        int start = (int) Integers.toLong(to);
        int length = (int) count;
        if (origin == null) {
            return array.fill(start, length, from) ? length : 0;
        }
        if (!(origin instanceof ImpArray other)
                || other.cells().getClass() != array.cells().getClass()
                || !holds(other, from, count)) {
            return 0;
        }
        int first = (int) Integers.toLong(from);
        // Copying upwards within one array would read what it has just written.
        if (other.cells() == array.cells() && first < start) {
            return 0;
        }
        array.copyFrom(other, first, start, length);
        return length;
    }

    private static boolean holds(ImpArray array, Object index, long count) {
        return Integers.isSmall(index)
                && Integers.toLong(index) >= 0
                && Integers.toLong(index) <= array.length() - count;
    }
}
