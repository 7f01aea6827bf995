package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.profiles.BranchProfile;
import com.oracle.truffle.api.profiles.ConditionProfile;
import com.oracle.truffle.api.profiles.ValueProfile;
import java.util.Arrays;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.ImpNode;
import org.implang.nodes.profile.BoundsProfile;
import org.implang.nodes.profile.LoanProfile;
import org.implang.nodes.variable.StoreNode;
import org.implang.operations.Operators;
import org.implang.runtime.EngineState;
import org.implang.runtime.MemoryLimit;
import org.implang.runtime.Run;
import org.implang.syntax.Span;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.Loan;
import org.implang.values.Loans;
import org.implang.values.Ownership;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** A variable or an element, for the commands that evaluate its indices once and then read it, write it, or both. */
public final class PlaceNode extends ImpNode {
    @Children
    private final ExpressionNode[] indices;

    /** For each index, the read of an element. */
    @Children
    private final ReadElementNode[] levels;

    @Child
    private ExpressionNode variable;

    /** These two differ only where memory is keyed by name and type. */
    @Child
    private StoreNode target;

    @Child
    private StoreNode ofBooleans;

    @Child
    private WriteCellNode cell;

    private final BoundsProfile bounds = new BoundsProfile();

    private final LoanProfile loans = new LoanProfile();
    private final ValueProfile lentCells = ValueProfile.createClassProfile();
    private final BranchProfile general = BranchProfile.create();
    private final ConditionProfile unchanged = ConditionProfile.create();

    /** Until it has met a lent array, compiled code holds no trace of the {@link Loan}. */
    @CompilationFinal
    private boolean sawLoan;

    /** The same for a lent row of an array that is not. */
    @CompilationFinal
    private boolean sawLentRow;

    /** If it is set, nothing but the variable holds its array and the rows, for as long as this engine trusts the analysis. */
    @CompilationFinal
    private @Nullable EngineState soleHolderIn;

    public PlaceNode(
            Span span,
            ExpressionNode variable,
            StoreNode target,
            StoreNode ofBooleans,
            ExpressionNode[] indices,
            ReadElementNode[] levels) {
        super(span);
        this.variable = variable;
        this.target = target;
        this.ofBooleans = ofBooleans;
        this.indices = indices;
        this.levels = levels;
        this.cell = WriteCellNodeGen.create(span);
    }

    public void assumeSoleHolder(EngineState engine) {
        soleHolderIn = engine;
    }

    public String name() {
        return target.name();
    }

    public boolean hasIndices() {
        return indices.length > 0;
    }

    @ExplodeLoop
    public Object[] indices(VirtualFrame frame) {
        Object[] values = new Object[indices.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = indices[i].execute(frame);
        }
        return values;
    }

    @ExplodeLoop
    public Object read(VirtualFrame frame, Object[] at) {
        Object value = variable.execute(frame);
        for (int i = 0; i < levels.length; i++) {
            value = levels[i].executeWith(frame, value, at[i]);
        }
        return value;
    }

    /** Whether no other holder sees a change to this place. */
    public boolean isExclusive(VirtualFrame frame, Object[] at) {
        return levels.length == 0 || own(lastRow(target.array(frame), at)) != null;
    }

    /** The array that is here, unless another holder would see a change to this place. It is null too for any fault. */
    public @Nullable ImpArray exclusiveArray(VirtualFrame frame, Object[] at) {
        ImpArray whole = target.array(frame);
        if (levels.length == 0) {
            return whole;
        }
        ImpArray around = own(lastRow(whole, at));
        return around == null ? null : rowOf(around, at[levels.length - 1]);
    }

    /** If it is a row of an array that may be changed through a loan, that loan. */
    @Nullable
    Loan loanAround(VirtualFrame frame) {
        ImpArray array = target.array(frame);
        return levels.length == 1 && array != null && Ownership.isOwnOnLoan(array, true)
                ? loans.of(frame, array)
                : null;
    }

    public void write(VirtualFrame frame, Object[] at, Object value) {
        if (levels.length == 0) {
            target.assign(frame, value);
            return;
        }
        ImpArray whole = value instanceof Boolean ? ofBooleans.array(frame) : target.array(frame);
        if (levels.length == 1
                && value instanceof ImpArray
                && unchanged.profile(whole != null && rowOf(whole, at[0]) == value)) {
            // The row has been changed in place. Storing it again would have the collector search all the rows.
            return;
        }
        ImpArray row = sawLoan && whole != null && Ownership.isOwnOnLoan(whole, true)
                ? notedRow(frame, whole, at)
                : writableRow(frame, lastRow(whole, at), at[levels.length - 1]);
        if (row == null || !cell.execute(row, at[levels.length - 1], value)) {
            writeAny(frame, at, value);
        }
    }

    /** The array that the last index is for, if the loan has noted the cell in line. */
    private @Nullable ImpArray notedRow(VirtualFrame frame, ImpArray lent, Object[] at) {
        if (levels.length > 2 || !Integers.isSmall(at[0]) || !Integers.isSmall(at[levels.length - 1])) {
            return null;
        }
        return levels.length == 1
                ? noted(frame, lent, Integers.toLong(at[0]))
                : loans.of(frame, lent).tryNoteWrite(lent, Integers.toLong(at[0]), Integers.toLong(at[1]));
    }

    private static @Nullable ImpArray rowOf(ImpArray whole, Object index) {
        return whole.cells() instanceof ImpArray[] rows
                        && Integers.isSmall(index)
                        && Integers.toLong(index) >= 0
                        && Integers.toLong(index) < whole.length()
                ? rows[(int) Integers.toLong(index)]
                : null;
    }

    /** {@link #write}, for one index and with nothing boxed. */
    void write(VirtualFrame frame, long index, long value) {
        ImpArray array = writable(frame, target.array(frame), index);
        if (array == null || !cell.execute(array, index, value)) {
            writeAny(frame, new Object[] {index}, value);
        }
    }

    void write(VirtualFrame frame, long index, boolean value) {
        ImpArray array = writable(frame, ofBooleans.array(frame), index);
        if (array == null || !cell.execute(array, index, value)) {
            writeAny(frame, new Object[] {index}, value);
        }
    }

    /** The array, if this cell of it may be written in place. */
    private @Nullable ImpArray writable(VirtualFrame frame, @Nullable ImpArray array, long index) {
        return sawLoan && array != null && Ownership.isOwnOnLoan(array, true) ? noted(frame, array, index) : own(array);
    }

    private @Nullable ImpArray writableRow(VirtualFrame frame, @Nullable ImpArray row, Object index) {
        return sawLentRow && row != null && Integers.isSmall(index) && Ownership.isOwnOnLoan(row, true)
                ? noted(frame, row, Integers.toLong(index))
                : own(row);
    }

    private @Nullable ImpArray noted(VirtualFrame frame, ImpArray lent, long index) {
        return loans.of(frame, lent).tryNoteWrite(lent, lentCells.profile(lent.cells()), index) ? lent : noRow();
    }

    /** The array that the last index is for, unless one around it is shared, or an index is wrong. */
    @ExplodeLoop
    private @Nullable ImpArray lastRow(@Nullable ImpArray whole, Object[] at) {
        ImpArray array = whole;
        for (int i = 0; i < levels.length - 1; i++) {
            if (array == null
                    || isShared(array)
                    || !(array.cells() instanceof ImpArray[] rows)
                    || !Integers.isSmall(at[i])
                    || !bounds.contain(array, rows.length, Integers.toLong(at[i]))) {
                return noRow();
            }
            array = rows[(int) Integers.toLong(at[i])];
        }
        return array;
    }

    private @Nullable ImpArray own(@Nullable ImpArray array) {
        return array == null || isShared(array) ? noRow() : array;
    }

    private boolean isShared(ImpArray array) {
        return (soleHolderIn == null || !soleHolderIn.trustsAnalysis()) && Ownership.isShared(array);
    }

    /** See {@link WriteCellNode} on why this is marked so early. */
    private @Nullable ImpArray noRow() {
        enterSlowPath();
        return null;
    }

    /** Copies what is shared, widens cells, settles the type of a row, or finds the error. */
    private void writeAny(VirtualFrame frame, Object[] at, Object value) {
        if (value instanceof Boolean) {
            writeAny(frame, ofBooleans, at, value);
        } else {
            writeAny(frame, target, at, value);
        }
    }

    private void writeAny(VirtualFrame frame, StoreNode holder, Object[] at, Object value) {
        general.enter();
        Object held = holder.array(frame);
        if (held == null) {
            CompilerDirectives.transferToInterpreter();
            held = variable.execute(frame);
        }
        int[] positions = positions(held, at, value);
        int lentLevel = lentLevel((ImpArray) held, positions);
        if (lentLevel >= 0) {
            if (lentLevel == 0 ? !sawLoan : !sawLentRow) {
                CompilerDirectives.transferToInterpreterAndInvalidate();
                sawLoan |= lentLevel == 0;
                sawLentRow |= lentLevel > 0;
            }
            if (writeOnLoan(Run.of(frame).loans(), (ImpArray) held, positions, lentLevel, value)) {
                return;
            }
        }
        if (MemoryLimit.isOn(this)) {
            MemoryLimit.reserve(frame, this, bytes((ImpArray) held, positions, value));
        }
        holder.put(frame, written((ImpArray) held, positions, value));
    }

    @TruffleBoundary
    private int[] positions(Object held, Object[] at, Object value) {
        return call(() -> Operators.positionsFor(name(), held, Arrays.asList(at), value));
    }

    /** How many indices lead to the first array that is shared, if that may be changed through a loan. Otherwise -1. */
    @TruffleBoundary
    private static int lentLevel(ImpArray whole, int[] positions) {
        ImpArray array = whole;
        int level = 0;
        for (; level < positions.length - 1 && !Ownership.isShared(array); level++) {
            array = (ImpArray) array.get(positions[level]);
        }
        return Ownership.isOwnOnLoan(array, true) ? level : -1;
    }

    @TruffleBoundary
    private boolean writeOnLoan(Loans all, ImpArray whole, int[] positions, int lentLevel, Object value) {
        ImpArray lent = whole;
        for (int level = 0; level < lentLevel; level++) {
            lent = (ImpArray) lent.get(positions[level]);
        }
        // A write to a row may copy that row, and only the usual way counts such a copy against the limit.
        if ((MemoryLimit.isOn(this) && lent.hasRows()) || !all.of(lent).makeRoom(1)) {
            return false;
        }
        int[] inside = Arrays.copyOfRange(positions, lentLevel, positions.length);
        Ownership.retain(value);
        noteCopy(lent.cellsCopiedBy(inside, true));
        all.of(lent).write(inside, value);
        Ownership.handOn(value);
        return true;
    }

    @TruffleBoundary
    private static long bytes(ImpArray whole, int[] positions, Object value) {
        return Footprint.ofWrite(whole, positions, value);
    }

    @TruffleBoundary
    private ImpArray written(ImpArray whole, int[] positions, Object value) {
        // The value may be a part of the array, or all of it, and must not change with it.
        Ownership.retain(value);
        noteCopy(whole.cellsCopiedBy(positions, !Ownership.isShared(whole)));
        ImpArray result = call(() -> whole.with(positions, value, true));
        Ownership.handOn(value);
        return result;
    }
}
