package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.profiles.ConditionProfile;
import org.implang.faults.Faults;
import org.implang.nodes.ImpNode;
import org.implang.nodes.profile.BoundsProfile;
import org.implang.syntax.Span;
import org.implang.values.BigCells;
import org.implang.values.ImpArray;
import org.implang.values.ShiftedCells;
import org.implang.values.integers.Integers;

/** Adds one element at an end of an array that nothing else holds, if its kind of cells can take it. Says whether it did. */
@GenerateInline(false)
abstract class AddCellNode extends ImpNode {
    private final boolean atEnd;
    private final ConditionProfile shifted = ConditionProfile.create();

    AddCellNode(Span span, boolean atEnd) {
        super(span);
        this.atEnd = atEnd;
    }

    final boolean add(ImpArray array, Object element) {
        Object cells = array.cells();
        int start = 0;
        if (shifted.profile(cells instanceof ShiftedCells)) {
            start = ((ShiftedCells) cells).start();
            cells = ((ShiftedCells) cells).cells();
        }
        return execute(array, cells, atEnd ? start + array.length() : start - 1, element);
    }

    /** The index is that of the cell to fill, which may lie outside the cells. */
    abstract boolean execute(ImpArray array, Object cells, int index, Object element);

    @Specialization(guards = "fitsInt(element)")
    boolean addInt(ImpArray array, int[] cells, int index, long element) {
        if (isOutside(index, cells.length)) {
            return addWithRoom(array, element);
        }
        cells[index] = (int) element;
        return taken(array);
    }

    @Specialization
    boolean addLong(ImpArray array, long[] cells, int index, long element) {
        if (isOutside(index, cells.length)) {
            return addWithRoom(array, element);
        }
        cells[index] = element;
        return taken(array);
    }

    @Specialization(guards = "isInteger(element)")
    boolean addAmongBigs(ImpArray array, BigCells cells, int index, Object element) {
        if (isOutside(index, cells.capacity())) {
            return addWithRoom(array, element);
        }
        cells.set(index, element);
        return taken(array);
    }

    @Specialization
    boolean addBoolean(ImpArray array, boolean[] cells, int index, boolean element) {
        if (isOutside(index, cells.length)) {
            return addWithRoom(array, element);
        }
        cells[index] = element;
        return taken(array);
    }

    @Specialization(guards = "array.type().element() == row.type()")
    boolean addRow(ImpArray array, ImpArray[] cells, int index, ImpArray row) {
        retain(row);
        if (isOutside(index, cells.length)) {
            return addWithRoom(array, row);
        }
        cells[index] = row;
        return taken(array);
    }

    @Fallback
    boolean decline(ImpArray array, Object cells, int index, Object element) {
        return false;
    }

    private static boolean isOutside(int index, int size) {
        return CompilerDirectives.injectBranchProbability(
                CompilerDirectives.UNLIKELY_PROBABILITY, !BoundsProfile.isBelow(index, size));
    }

    /** It stores the element too, so that the usual path need not look at the cells again. */
    @TruffleBoundary
    private boolean addWithRoom(ImpArray array, Object element) {
        try {
            array.growBy(element, atEnd);
            return true;
        } catch (OutOfMemoryError _) {
            throw error(Faults.outOfMemory());
        }
    }

    private boolean taken(ImpArray array) {
        array.takeCell(atEnd);
        return true;
    }

    static boolean isInteger(Object value) {
        return Integers.isInteger(value);
    }

    static boolean fitsInt(long value) {
        return value == (int) value;
    }
}
