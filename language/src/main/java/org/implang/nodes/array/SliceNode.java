package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import com.oracle.truffle.api.profiles.ValueProfile;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.profile.LoanProfile;
import org.implang.operations.Operators;
import org.implang.runtime.MemoryLimit;
import org.implang.syntax.Span;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.Loan;
import org.implang.values.Ownership;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** {@code a[i..j]}. Where nobody could tell, it narrows the array in place, so popping and dequeuing take constant time. */
public final class SliceNode extends ExpressionNode {
    private final String name;

    /** Whether the result replaces the array, as in {@code q = q[1..]}. */
    private final boolean replaces;

    private final BranchProfile narrowed = BranchProfile.create();
    private final BranchProfile withRows = BranchProfile.create();
    private final BranchProfile copied = BranchProfile.create();
    private final BranchProfile onLoan = BranchProfile.create();
    private final BranchProfile notedInFull = BranchProfile.create();
    private final LoanProfile loans = new LoanProfile();
    private final ValueProfile lentCells = ValueProfile.createClassProfile();

    @Child
    private ExpressionNode array;

    @Child
    private @Nullable ExpressionNode from;

    @Child
    private @Nullable ExpressionNode to;

    /** The place that it replaces, if that is a row. Whoever shares an array around it would see it shrink. */
    @Child
    private @Nullable PlaceNode row;

    public SliceNode(
            Span span,
            String name,
            ExpressionNode array,
            @Nullable ExpressionNode from,
            @Nullable ExpressionNode to,
            boolean replaces,
            @Nullable PlaceNode row) {
        super(span);
        this.name = name;
        this.array = array;
        this.from = from;
        this.to = to;
        this.replaces = replaces;
        this.row = row;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        Object value = array.execute(frame);
        int pending = MemoryLimit.mark(frame, this);
        MemoryLimit.keep(frame, this, value);
        Object start = from == null ? (Object) 0 : from.execute(frame);
        Object end = to != null ? to.execute(frame) : value instanceof ImpArray whole ? whole.length() : 0;
        if (!(value instanceof ImpArray whole
                && Integers.isSmall(start)
                && Integers.isSmall(end)
                && 0 <= Integers.toLong(start)
                && Integers.toLong(start) <= Integers.toLong(end)
                && Integers.toLong(end) <= whole.length())) {
            CompilerDirectives.transferToInterpreter();
            return sliceAny(value, start, end);
        }
        ImpArray slice = slice(frame, whole, (int) Integers.toLong(start), (int) Integers.toLong(end));
        MemoryLimit.forget(frame, this, pending);
        return slice;
    }

    private ImpArray slice(VirtualFrame frame, ImpArray whole, int start, int end) {
        // Room in front makes each later read slower, and copying no more than has gone is still linear.
        if (whole.isWorthNarrowing(end - start)
                && (replaces || start == 0 || end - start > start + 1)
                && (row == null || row.isExclusive(frame, row.indices(frame)))
                && (Ownership.isOwn(whole, replaces)
                        || (Ownership.isOwnOnLoan(whole, replaces)
                                && isNoted(loans.of(frame, whole), whole, start, end)))) {
            narrowed.enter();
            if (whole.hasRows()) {
                withRows.enter();
                releaseRowsOutside(whole, start, end);
            }
            whole.narrow(start, end);
            return whole;
        }
        copied.enter();
        if (MemoryLimit.isOn(this)) {
            MemoryLimit.reserve(frame, this, Footprint.ofCells(whole.type(), end - start));
        }
        noteCopy(end - start);
        ImpArray slice = copy(whole, start, end);
        discard(whole);
        return slice;
    }

    private boolean isNoted(Loan loan, ImpArray lent, int start, int end) {
        onLoan.enter();
        if (loan.tryNoteNarrowing(lent, lentCells.profile(lent.cells()), start, end)) {
            return true;
        }
        notedInFull.enter();
        return note(loan, start, end);
    }

    @TruffleBoundary
    private static boolean note(Loan loan, int start, int end) {
        return loan.noteNarrowing(start, end);
    }

    @TruffleBoundary
    private static void releaseRowsOutside(ImpArray whole, int start, int end) {
        whole.releaseRowsOutside(start, end);
    }

    @TruffleBoundary
    private ImpArray copy(ImpArray whole, int start, int end) {
        return call(() -> whole.slice(start, end));
    }

    /** All that is left is an error. */
    @TruffleBoundary
    private ImpArray sliceAny(Object value, Object start, Object end) {
        return call(() -> Operators.slice(name, value, start, end));
    }
}
