package org.implang.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.Frame;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import java.util.Arrays;
import java.util.Objects;
import org.implang.faults.Faults;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;
import org.implang.values.integers.BigInt;
import org.jspecify.annotations.Nullable;

/**
 * Checks an allocation against {@code imp.MaxMemory} before it is made. Allocations are only added up until they
 * reach the limit. Then the live values are counted, which frees what the program has dropped.
 */
public final class MemoryLimit {
    private MemoryLimit() {}

    /** A constant in compiled code. Ask it before working out a size. */
    public static boolean isOn(Node node) {
        return EngineState.of(node).mayLimitMemory();
    }

    public static void reserve(VirtualFrame frame, Node node, long bytes) {
        if (isOn(node) && bytes > 0 && (Run.of(frame).allowance -= bytes) < 0) {
            CompilerDirectives.transferToInterpreter();
            recount(frame, node, bytes);
        }
    }

    /** Starts to evaluate several operands. Give the result to {@link #forget} when they have all been evaluated. */
    public static int mark(VirtualFrame frame, Node node) {
        return isOn(node) ? Run.of(frame).pendingCount : 0;
    }

    /** Keeps an operand in the count while later ones are evaluated, since no variable may hold it. */
    public static void keep(VirtualFrame frame, Node node, Object operand) {
        if (isOn(node)
                && (operand instanceof BigInt || (operand instanceof ImpArray array && Ownership.isTemporary(array)))) {
            push(Run.of(frame), operand);
        }
    }

    public static void forget(VirtualFrame frame, Node node, int mark) {
        if (isOn(node) && Run.of(frame).pendingCount != mark) {
            truncate(Run.of(frame), mark);
        }
    }

    @TruffleBoundary
    private static void push(Run run, Object operand) {
        run.pending.add(operand);
        run.pendingCount++;
    }

    @TruffleBoundary
    private static void truncate(Run run, int count) {
        for (; run.pendingCount > count; run.pendingCount--) {
            run.pending.removeLast();
        }
    }

    /** Keeps a frame's values in the count while it waits for a call, and says whether it has any. Compiled code keeps the frame in registers. */
    @ExplodeLoop
    public static boolean suspend(VirtualFrame frame) {
        if (!CompilerDirectives.isPartialEvaluationConstant(frame.getFrameDescriptor())) {
            return addCaller(Run.of(frame), frame.materialize());
        } else if (Frames.kind(frame) instanceof FrameKind.Mirror mirror) {
            mirror.copyBack(frame, Frames.outer(frame));
            return addCaller(Run.of(frame), Frames.outer(frame));
        }
        boolean any = false;
        @Nullable Object[] values = new Object[frame.getFrameDescriptor().getNumberOfSlots()];
        for (int slot = 0; slot < values.length; slot++) {
            any |= frame.isObject(slot);
            values[slot] = frame.isObject(slot) ? frame.getObject(slot) : null;
        }
        return any && addCaller(Run.of(frame), values);
    }

    @TruffleBoundary
    private static boolean addCaller(Run run, Object frameOrValues) {
        return run.callers.add(frameOrValues);
    }

    @TruffleBoundary
    public static void resume(Run run) {
        run.callers.removeLast();
    }

    private static void recount(Frame frame, Node node, long bytes) {
        Run run = Run.of(frame);
        Footprint live = new Footprint();
        run.context().memory().values().values().forEach(live::add);
        for (Object caller : run.callers) {
            if (caller instanceof Frame waiting) {
                add(waiting, live);
            } else {
                Arrays.stream((Object[]) caller).filter(Objects::nonNull).forEach(live::add);
            }
        }
        run.pending.forEach(live::add);
        add(frame, live);
        long needed = live.bytes() + bytes;
        long limit = run.context().settings().maxMemory();
        if (needed > limit) {
            run.allowance = -1;
            throw ImpException.at(Faults.memoryLimit(needed, limit), node);
        }
        // Close to the limit, counting many values again for every small allocation would take for ever.
        run.allowance = Math.max(limit - needed, live.visits() + run.callers.size());
    }

    private static void add(Frame frame, Footprint live) {
        if (Frames.kind(frame) instanceof FrameKind.Mirror mirror) {
            mirror.copyBack(frame, Frames.outer(frame));
            add(Frames.outer(frame), live);
            return;
        }
        for (int slot = 0; slot < frame.getFrameDescriptor().getNumberOfSlots(); slot++) {
            if (frame.isObject(slot)) {
                live.add(frame.getObject(slot));
            }
        }
    }
}
