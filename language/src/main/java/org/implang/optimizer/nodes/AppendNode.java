package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.profiles.BranchProfile;
import com.oracle.truffle.api.profiles.ConditionProfile;
import java.util.List;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.array.ArrayLiteralNode;
import org.implang.nodes.array.ConcatenationNode;
import org.implang.nodes.array.JoinNode;
import org.implang.nodes.profile.KindProfile;
import org.implang.nodes.profile.LoanProfile;
import org.implang.runtime.EngineState;
import org.implang.runtime.MemoryLimit;
import org.implang.syntax.Limits;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.Loan;
import org.implang.values.Ownership;

/** {@code a ++ [x]} and {@code [x] ++ a}. Most of the time it stores x in a spare cell, and builds no array around it. */
public final class AppendNode extends ExpressionNode {
    private static final int SHORT = 256;

    private final EngineState engine;
    private final boolean atEnd;
    private final KindProfile kinds = new KindProfile();
    private final ConditionProfile copiesShort = ConditionProfile.create();
    private final ConditionProfile starts = ConditionProfile.create();
    private final ConditionProfile own = ConditionProfile.create();
    private final LoanProfile loans = new LoanProfile();
    private final BranchProfile onLoan = BranchProfile.create();
    private final BranchProfile joined = BranchProfile.create();

    @Child
    private ExpressionNode array;

    @Child
    private ExpressionNode element;

    @Child
    private AddCellNode cell;

    @Child
    private ArrayLiteralNode literal;

    @Child
    private JoinNode join;

    private AppendNode(
            EngineState engine, ExpressionNode array, ArrayLiteralNode single, boolean atEnd, JoinNode join) {
        super(join.span());
        this.engine = engine;
        this.atEnd = atEnd;
        this.array = array;
        this.element = single.elements().getFirst();
        this.cell = AddCellNodeGen.create(join.span(), atEnd);
        this.literal = new ArrayLiteralNode(single.span(), new ExpressionNode[0]);
        this.join = join;
    }

    /** The node to use for a concatenation, which is the same one unless it has this shape. */
    public static ExpressionNode of(EngineState engine, ConcatenationNode plain) {
        List<ExpressionNode> parts = plain.parts();
        for (int single = parts.size() == 2 ? 1 : -1; single >= 0; single--) {
            if (parts.get(single) instanceof ArrayLiteralNode it
                    && it.elements().size() == 1) {
                return new AppendNode(engine, parts.get(1 - single), it, single == 1, plain.join());
            }
        }
        return plain;
    }

    @Override
    public Object execute(VirtualFrame frame) {
        boolean limited = engine.mayLimitMemory();
        int pending = limited ? MemoryLimit.mark(frame, this) : 0;
        Object first = (atEnd ? array : element).execute(frame);
        if (limited) {
            MemoryLimit.keep(frame, this, first);
        }
        Object second = (atEnd ? element : array).execute(frame);
        if (limited) {
            MemoryLimit.reserve(frame, this, Long.BYTES);
            MemoryLimit.forget(frame, this, pending);
        }
        Object whole = atEnd ? first : second;
        Object value = atEnd ? second : first;
        kinds.note(value);
        // A row or a big integer takes more than the word that has been reserved.
        if (whole instanceof ImpArray base && !(limited && kinds.isCounted(value))) {
            boolean isEmpty = starts.profile(base.type() == Type.EMPTY_ARRAY);
            if (isEmpty && fitsInt(value)) {
                return ImpArray.startingWith((int) kinds.toLong(value));
            } else if (isEmpty && kinds.isArray(value)) {
                return startingWith((ImpArray) value);
            } else if (base.length() < Limits.ARRAY_LENGTH && tryAdd(frame, base, value)) {
                return base;
            } else if (copiesShort.profile(!limited && isShortCopy(frame, base, value))) {
                noteCopy(base.length() + 1);
                return followedBy(base, (int) kinds.toLong(value));
            }
        }
        joined.enter();
        ImpArray single = literal.arrayOf(new Object[] {value});
        join.check(atEnd ? whole : single, atEnd ? single : whole);
        return join.execute(
                frame, atEnd ? new ImpArray[] {(ImpArray) whole, single} : new ImpArray[] {single, (ImpArray) whole});
    }

    /** Backtracking extends a short path that it still needs. The general way would spend its time on everything but the copy. */
    private boolean isShortCopy(VirtualFrame frame, ImpArray base, Object value) {
        return atEnd
                && base.length() < SHORT
                && base.cells() instanceof int[]
                && fitsInt(value)
                && !join.replaces(frame, 0);
    }

    @TruffleBoundary
    private ImpArray followedBy(ImpArray base, int last) {
        return call(() -> base.followedBy(last));
    }

    @TruffleBoundary
    private ImpArray startingWith(ImpArray row) {
        return call(() -> ImpArray.startingWith(row));
    }

    private boolean fitsInt(Object value) {
        return kinds.isSmall(value) && AddCellNode.fitsInt(kinds.toLong(value));
    }

    private boolean tryAdd(VirtualFrame frame, ImpArray base, Object value) {
        int part = atEnd ? 0 : 1;
        Loan around = join.loanAround(frame, part);
        boolean replaces = around != null || join.replaces(frame, part);
        if (own.profile(around == null && Ownership.isOwn(base, replaces))) {
            return cell.add(base, value);
        } else if (around != null ? Ownership.isShared(base) : !Ownership.isOwnOnLoan(base, replaces)) {
            return false;
        }
        onLoan.enter();
        Loan loan = around != null ? around : loans.of(frame, base);
        int row = around != null ? join.rowIndex(frame) : -1;
        if (!loan.hasRoom() || !cell.add(base, value)) {
            return false;
        }
        loan.noteElementAdded(row, atEnd);
        return true;
    }
}
