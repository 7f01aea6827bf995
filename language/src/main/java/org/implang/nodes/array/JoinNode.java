package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.Objects;
import org.implang.faults.Faults;
import org.implang.nodes.ImpNode;
import org.implang.runtime.MemoryLimit;
import org.implang.runtime.Run;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.Loan;
import org.implang.values.Loans;
import org.implang.values.Ownership;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** Joins the evaluated parts of a concatenation. Where nobody could tell, it grows one of them in place. */
public final class JoinNode extends ImpNode {
    private static final int LONGER_THAN_HEAD = 32;

    /** Which part reads the place that the result replaces, as in {@code a = a ++ [x]} and {@code a = [x] ++ a}; or -1. */
    private final int replaced;

    /** That place, if it is a row, as in {@code g[i] = g[i] ++ [x]}. Whoever shares an array around it would see it grow. */
    @Child
    private @Nullable PlaceNode row;

    public JoinNode(Span span, int replaced, @Nullable PlaceNode row) {
        super(span);
        this.replaced = replaced;
        this.row = row;
    }

    /** Whether the result replaces this part, in a place where no other holder sees it. */
    public boolean replaces(VirtualFrame frame, int part) {
        return replaced == part && (row == null || row.isExclusive(frame, row.indices(frame)));
    }

    /** If the result replaces this part as a row of an array that may be changed through a loan, that loan. */
    public @Nullable Loan loanAround(VirtualFrame frame, int part) {
        return replaced == part && row != null ? row.loanAround(frame) : null;
    }

    /** The index of that row. */
    public int rowIndex(VirtualFrame frame) {
        return (int) Integers.toLong(Objects.requireNonNull(row).indices(frame)[0]);
    }

    /** Throws the error, unless they are two arrays of one type. */
    public void check(Object left, Object right) {
        if (!(left instanceof ImpArray head
                && right instanceof ImpArray tail
                && head.type().fits(tail.type()))) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.operands(Operator.CONCATENATE, left, right));
        }
    }

    public ImpArray execute(VirtualFrame frame, ImpArray[] parts) {
        Loan around = loanAround(frame, replaced);
        boolean replaces = replaced >= 0 && (around != null || replaces(frame, replaced));
        if (MemoryLimit.isOn(this)) {
            MemoryLimit.reserve(frame, this, bytesOf(parts, replaces));
        }
        return join(Run.of(frame).loans(), parts, replaces, around, around == null ? -1 : rowIndex(frame));
    }

    @TruffleBoundary
    private ImpArray join(Loans loans, ImpArray[] parts, boolean replaces, @Nullable Loan around, int rowIndex) {
        int which = base(parts, replaces);
        ImpArray base = parts[which];
        Loan loan = around == null && Ownership.isOwnOnLoan(base, replaces) ? loans.of(base) : around;
        boolean mayChange = Ownership.isOwn(base, replaces) || (loan != null && around == null);
        ImpArray whole = call(() -> mayChange
                        && (loan == null || loan.makeRoom(1))
                        && canGrow(parts, which)
                        && (replaces || isWorthGrowing(parts, which))
                ? grown(parts, which, loan, rowIndex)
                : copied(parts, replaces));
        // The whole may be one of the parts, and must stay in use.
        Ownership.retain(whole);
        for (ImpArray part : parts) {
            Ownership.discard(part);
        }
        Ownership.handOn(whole);
        return whole;
    }

    private ImpArray copied(ImpArray[] parts, boolean replaces) {
        ImpArray whole = ImpArray.concatenation(parts, replaces);
        noteCopy(whole.length());
        return whole;
    }

    private static ImpArray grown(ImpArray[] parts, int which, @Nullable Loan loan, int rowIndex) {
        ImpArray base = parts[which];
        int length = base.length();
        for (int i = which - 1; i >= 0; i--) {
            if (parts[i].length() > 0) {
                base.prepend(parts[i]);
            }
        }
        int atFront = base.length() - length;
        for (int i = which + 1; i < parts.length; i++) {
            base.append(parts[i]);
        }
        if (loan != null) {
            loan.noteGrowth(rowIndex, atFront, base.length() - length - atFront);
        }
        return base;
    }

    /** The part that is best to grow: the one that is replaced, or else the longest. */
    private int base(ImpArray[] parts, boolean replaces) {
        int longest = 0;
        for (int i = 1; i < parts.length; i++) {
            longest = parts[i].length() > parts[longest].length() ? i : longest;
        }
        return replaces ? replaced : longest;
    }

    /** It must be more than half of the whole, and keep its type, since the assignment may still refuse another. */
    @SuppressWarnings("ReferenceEquality") // the very same array would grow while it is being read
    private static boolean canGrow(ImpArray[] parts, int which) {
        ImpArray base = parts[which];
        boolean suits = ImpArray.lengthOf(parts) < 2L * base.length();
        for (int i = 0; i < parts.length; i++) {
            suits &= i == which || (parts[i] != base && base.type().join(parts[i].type()) == base.type());
        }
        return suits;
    }

    /** Room in front makes each later read slower. It is worth that only where a long array gets a short head. */
    private static boolean isWorthGrowing(ImpArray[] parts, int which) {
        long head = 0;
        for (int i = 0; i < which; i++) {
            head += parts[i].length();
        }
        return head <= parts[which].length() / LONGER_THAN_HEAD;
    }

    /** What the result adds to the program's memory. A part that it replaces is gone, or is grown in place. */
    @TruffleBoundary
    private long bytesOf(ImpArray[] parts, boolean replaces) {
        long bytes = 0;
        for (ImpArray part : parts) {
            bytes += Footprint.ofCells(part);
        }
        ImpArray base = parts[base(parts, replaces)];
        boolean isReused = (replaces && !Ownership.outlivesHolder(base)) || Ownership.isOwnOnLoan(base, replaces);
        return isReused ? bytes - Footprint.ofCells(base) : bytes;
    }
}
