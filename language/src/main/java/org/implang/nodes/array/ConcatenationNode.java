package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.stream.IntStream;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.MemoryLimit;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.Ownership;
import org.jspecify.annotations.Nullable;

/** {@code a ++ b ++ c}. Where nobody could tell, it grows one of the arrays in place. */
public final class ConcatenationNode extends ExpressionNode {
    /** Which part reads the place that the result replaces, as in {@code a = a ++ [x]} and {@code a = [x] ++ a}; or -1. */
    private final int replaced;

    @Children
    private final ExpressionNode[] parts;

    /** That place, if it is a row, as in {@code g[i] = g[i] ++ [x]}. Whoever shares an array around it would see it grow. */
    @Child
    private @Nullable PlaceNode row;

    public ConcatenationNode(Span span, ExpressionNode[] parts, int replaced, @Nullable PlaceNode row) {
        super(span);
        this.row = row;
        this.parts = parts;
        this.replaced = replaced;
    }

    @Override
    @ExplodeLoop
    public Object execute(VirtualFrame frame) {
        ImpArray[] arrays = new ImpArray[parts.length];
        int pending = MemoryLimit.mark(frame, this);
        Object typed = parts[0].execute(frame);
        for (int i = 1; i < parts.length; i++) {
            MemoryLimit.keep(frame, this, i == 1 ? typed : arrays[i - 1]);
            Object right = parts[i].execute(frame);
            if (!(typed instanceof ImpArray head
                    && right instanceof ImpArray tail
                    && head.type().fits(tail.type()))) {
                CompilerDirectives.transferToInterpreter();
                throw error(Faults.operands(Operator.CONCATENATE, typed, right));
            }
            if (i == 1) {
                arrays[0] = head;
            }
            arrays[i] = tail;
            typed = i + 1 < parts.length && head.type().join(tail.type()) != head.type() ? tail : head;
        }
        MemoryLimit.forget(frame, this, pending);
        ImpArray whole = join(frame, arrays);
        // The whole may be one of the parts, and must stay in use.
        retain(whole);
        for (ImpArray part : arrays) {
            discard(part);
        }
        Ownership.handOn(whole);
        return whole;
    }

    private ImpArray join(VirtualFrame frame, ImpArray[] arrays) {
        ImpArray base = arrays[Math.max(0, replaced)];
        boolean replaces = replaced >= 0 && (row == null || row.isExclusive(frame, row.indices(frame)));
        boolean inPlace = replaces ? !Ownership.isShared(base) : Ownership.isTemporary(base);
        if (MemoryLimit.isOn(this)) {
            MemoryLimit.reserve(
                    frame, this, bytesOf(arrays, replaces && !Ownership.outlivesHolder(base) ? replaced : -1));
        }
        if (inPlace
                && arrays.length == 2
                && (replaced == 1 ? base.tryPrependOne(arrays[0]) : base.tryAppendOne(arrays[1]))) {
            return base;
        }
        return joinAny(arrays, inPlace);
    }

    @TruffleBoundary
    private ImpArray joinAny(ImpArray[] arrays, boolean inPlace) {
        return call(() -> inPlace ? grown(arrays, Math.max(0, replaced)) : ImpArray.concatenation(arrays));
    }

    @TruffleBoundary
    private static long bytesOf(ImpArray[] arrays, int except) {
        return IntStream.range(0, arrays.length)
                .filter(i -> i != except)
                .mapToLong(i -> Footprint.ofCells(arrays[i]))
                .sum();
    }

    @SuppressWarnings("ReferenceEquality") // the very same array would grow while it is being read
    private static ImpArray grown(ImpArray[] arrays, int which) {
        ImpArray base = arrays[which];
        boolean suits = base.type().isKnown() && ImpArray.lengthOf(arrays) < 2L * base.length();
        for (int i = 0; i < arrays.length; i++) {
            suits &= i == which || arrays[i] != base;
        }
        if (!suits) {
            return ImpArray.concatenation(arrays);
        }
        for (int i = which - 1; i >= 0; i--) {
            base.prepend(arrays[i]);
        }
        for (int i = which + 1; i < arrays.length; i++) {
            base.append(arrays[i]);
        }
        return base;
    }
}
