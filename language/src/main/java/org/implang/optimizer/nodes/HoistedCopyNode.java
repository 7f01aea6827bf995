package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.variable.StoreNode;
import org.implang.runtime.EngineState;
import org.implang.runtime.Run;
import org.implang.values.ImpArray;
import org.implang.values.Loans;
import org.implang.values.Ownership;
import org.implang.values.UndoLog;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/**
 * Stands before a loop that writes to an array, or to one row of it, and gives the variable its own copy if that is shared. The loop may
 * write nothing after all, so it must have enough turns to pay for the copy.
 */
public final class HoistedCopyNode extends CommandNode {
    private static final int NO_ROW = -1;

    /** How the loop counts its turns. */
    public record Counter(int slot, int step, ExpressionNode bound) {}

    private final EngineState engine;
    /** The slot of the row's index, or -1 if the loop writes to the array itself. */
    private final int rowSlot;

    private final int counterSlot;
    private final int step;

    @Child
    private ExpressionNode bound;

    @Child
    private StoreNode variable;

    /** Most loops never start on a shared array, and their compiled code does not look. */
    @CompilationFinal
    private boolean sawShared;

    public HoistedCopyNode(EngineState engine, StoreNode variable, int rowSlot, Counter counter) {
        super(variable.span());
        this.engine = engine;
        this.variable = variable;
        this.rowSlot = rowSlot;
        this.counterSlot = counter.slot();
        this.step = counter.step();
        this.bound = counter.bound();
    }

    @Override
    public void execute(VirtualFrame frame) {
        if ((CompilerDirectives.inCompiledCode() && !sawShared) || engine.isWatched()) {
            return;
        }
        ImpArray whole = variable.array(frame);
        long row = rowSlot < 0 ? NO_ROW : integerOr(frame, rowSlot, NO_ROW);
        if (whole == null || !(Ownership.isShared(whole) || (rowSlot >= 0 && hasSharedRow(whole, row)))) {
            return;
        }
        if (CompilerDirectives.inInterpreter()) {
            sawShared = true;
        }
        ImpArray own = unshared(Run.of(frame).loans(), whole, row, turns(frame));
        if (own != null) {
            variable.put(frame, own);
        }
    }

    private static long integerOr(VirtualFrame frame, int slot, long otherwise) {
        return frame.isInt(slot) ? frame.getInt(slot) : frame.isLong(slot) ? frame.getLong(slot) : otherwise;
    }

    private static boolean hasSharedRow(ImpArray whole, long row) {
        return whole.cells() instanceof ImpArray[] rows
                && row >= 0
                && row < whole.length()
                && Ownership.isShared(rows[(int) row]);
    }

    /** Roughly, and 0 for anything unusual. An error in the bound is the one that the loop's first test would give. */
    private int turns(VirtualFrame frame) {
        long start = integerOr(frame, counterSlot, Long.MIN_VALUE);
        if (start != (int) start) {
            return 0;
        }
        Object end = bound.execute(frame);
        return Integers.isSmall(end) ? (int) Math.max(0, (Integers.toLong(end) - (double) start) / step) : 0;
    }

    /** Null if the loop does better to write through the loan, or to copy when it must. */
    @TruffleBoundary
    private @Nullable ImpArray unshared(Loans loans, ImpArray whole, long index, int turns) {
        ImpArray row =
                whole.hasRows() && index >= 0 && index < whole.length() ? (ImpArray) whole.get((int) index) : null;
        boolean isShared = Ownership.isShared(whole);
        long cells = (isShared ? whole.length() : 0L) + (row == null ? 0 : row.length());
        if ((rowSlot >= 0 && row == null)
                || (Ownership.isOwnOnLoan(whole, true) && loans.of(whole).makeRoom(turns))
                || cells > (long) UndoLog.CELLS_PER_CHANGE * turns) {
            return null;
        }
        noteCopy(cells);
        return call(() -> row == null ? whole.copy() : whole.with(new int[] {(int) index}, row.copy(), true));
    }
}
