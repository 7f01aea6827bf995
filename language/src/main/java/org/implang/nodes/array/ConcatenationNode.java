package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.BranchProfile;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.runtime.MemoryLimit;
import org.implang.runtime.Run;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.Loan;
import org.implang.values.Ownership;
import org.jspecify.annotations.Nullable;

/** {@code a ++ b ++ c}. Where nobody could tell, it grows one of the arrays in place. */
public final class ConcatenationNode extends ExpressionNode {
    /** Which part reads the place that the result replaces, as in {@code a = a ++ [x]} and {@code a = [x] ++ a}; or -1. */
    private final int replaced;

    private final BranchProfile onLoan = BranchProfile.create();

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
        boolean replaces = replaced >= 0 && (row == null || row.isExclusive(frame, row.indices(frame)));
        if (MemoryLimit.isOn(this)) {
            MemoryLimit.reserve(frame, this, bytesOf(arrays, replaces));
        }
        Loan loan = Run.of(frame).loan();
        if (arrays.length == 2) {
            if (replaced != 1 && tryGrow(loan, arrays[0], replaces, arrays[1], true)) {
                return arrays[0];
            } else if (replaced != 0 && tryGrow(loan, arrays[1], replaces, arrays[0], false)) {
                return arrays[1];
            }
        }
        return joinAny(loan, arrays, replaces);
    }

    /** Adds a one-element array in place, if that is allowed, and takes no more than a store. */
    private boolean tryGrow(Loan loan, ImpArray base, boolean replaces, ImpArray one, boolean atEnd) {
        boolean lent = !Ownership.isOwn(base, replaces);
        if (lent) {
            if (!Ownership.isOwnOnLoan(base, replaces)) {
                return false;
            }
            onLoan.enter();
        }
        if ((lent && !loan.hasRoom()) || !(atEnd ? base.tryAppendOne(one) : base.tryPrependOne(one))) {
            return false;
        } else if (lent) {
            loan.noteGrowth(atEnd ? 0 : 1, atEnd ? 1 : 0);
        }
        return true;
    }

    @TruffleBoundary
    private ImpArray joinAny(Loan loan, ImpArray[] arrays, boolean replaces) {
        return call(() -> {
            int which = base(arrays, replaces);
            ImpArray base = arrays[which];
            boolean lent = Ownership.isOwnOnLoan(base, replaces);
            if (!(lent ? loan.makeRoom() : Ownership.isOwn(base, replaces)) || !canGrow(arrays, which)) {
                noteCopy(ImpArray.lengthOf(arrays));
                return ImpArray.concatenation(arrays, replaces);
            }
            int length = base.length();
            for (int i = which - 1; i >= 0; i--) {
                base.prepend(arrays[i]);
            }
            int atFront = base.length() - length;
            for (int i = which + 1; i < arrays.length; i++) {
                base.append(arrays[i]);
            }
            if (lent) {
                loan.noteGrowth(atFront, base.length() - length - atFront);
            }
            return base;
        });
    }

    /** The part that is best to grow: the one that is replaced, or else the longest. */
    private int base(ImpArray[] arrays, boolean replaces) {
        int longest = 0;
        for (int i = 1; i < arrays.length; i++) {
            longest = arrays[i].length() > arrays[longest].length() ? i : longest;
        }
        return replaces ? replaced : longest;
    }

    @SuppressWarnings("ReferenceEquality") // the very same array would grow while it is being read
    private static boolean canGrow(ImpArray[] arrays, int which) {
        ImpArray base = arrays[which];
        boolean suits = base.type().isKnown() && ImpArray.lengthOf(arrays) < 2L * base.length();
        for (int i = 0; i < arrays.length; i++) {
            suits &= i == which || arrays[i] != base;
        }
        return suits;
    }

    /** What the result adds to the program's memory. A part that it replaces is gone, or is grown in place. */
    @TruffleBoundary
    private long bytesOf(ImpArray[] arrays, boolean replaces) {
        long bytes = 0;
        for (ImpArray part : arrays) {
            bytes += Footprint.ofCells(part);
        }
        ImpArray base = arrays[base(arrays, replaces)];
        boolean isReused = (replaces && !Ownership.outlivesHolder(base)) || Ownership.isOwnOnLoan(base, replaces);
        return isReused ? bytes - Footprint.ofCells(base) : bytes;
    }
}
