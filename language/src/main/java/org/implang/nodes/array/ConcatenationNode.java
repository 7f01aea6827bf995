package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import java.util.Arrays;
import java.util.List;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.MemoryLimit;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.Faults;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;

/** {@code a ++ b ++ c}. Where nobody could tell, it appends to the first array in place. */
public final class ConcatenationNode extends ExpressionNode {
    /** Whether the result replaces the variable that the first part reads, as in {@code a = a ++ [x]}. */
    private final boolean replacesFirst;

    @Children
    private final ExpressionNode[] parts;

    public ConcatenationNode(Span span, ExpressionNode[] parts, boolean replacesFirst) {
        super(span);
        this.parts = parts;
        this.replacesFirst = replacesFirst;
    }

    @Override
    @ExplodeLoop
    public Object execute(VirtualFrame frame) {
        ImpArray[] arrays = new ImpArray[parts.length];
        Object typed = parts[0].execute(frame);
        for (int i = 1; i < parts.length; i++) {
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
        return join(frame, arrays);
    }

    private ImpArray join(VirtualFrame frame, ImpArray[] arrays) {
        ImpArray head = arrays[0];
        boolean inPlace = replacesFirst ? !head.isShared() : head.isTemporary();
        if (MemoryLimit.isOn(this)) {
            MemoryLimit.reserve(frame, this, bytesOf(arrays, replacesFirst && !head.outlivesHolder() ? 1 : 0));
        }
        if (inPlace && arrays.length == 2 && head.tryAppendOne(arrays[1])) {
            return head;
        }
        return joinAny(arrays, inPlace);
    }

    @TruffleBoundary
    private ImpArray joinAny(ImpArray[] arrays, boolean inPlace) {
        return call(() -> inPlace ? appendAll(List.of(arrays)) : ImpArray.concatenation(List.of(arrays)));
    }

    @TruffleBoundary
    private static long bytesOf(ImpArray[] arrays, int from) {
        return Arrays.stream(arrays, from, arrays.length)
                .mapToLong(Footprint::ofCells)
                .sum();
    }

    @SuppressWarnings("ReferenceEquality") // the very same array would grow while it is being read
    private static ImpArray appendAll(List<ImpArray> arrays) {
        ImpArray head = arrays.getFirst();
        List<ImpArray> tails = arrays.subList(1, arrays.size());
        boolean changesType = !head.type().isKnown();
        if (changesType
                || ImpArray.lengthOf(arrays) >= 2L * head.length()
                || tails.stream().anyMatch(tail -> tail == head)) {
            return ImpArray.concatenation(arrays);
        }
        tails.forEach(head::append);
        return head;
    }
}
