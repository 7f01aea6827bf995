package org.implang.optimizer.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.profiles.ConditionProfile;
import org.implang.faults.Faults;
import org.implang.nodes.ImpNode;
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

    abstract boolean execute(ImpArray array, Object element);

    @Specialization(guards = {"hasInts(array)", "fitsInt(element)"})
    boolean addInt(ImpArray array, long element) {
        int index = freeCell(array, ((int[]) cells(array)).length);
        ((int[]) cells(array))[index] = (int) element;
        return taken(array);
    }

    @Specialization(guards = "hasLongs(array)")
    boolean addLong(ImpArray array, long element) {
        int index = freeCell(array, ((long[]) cells(array)).length);
        ((long[]) cells(array))[index] = element;
        return taken(array);
    }

    @Specialization(guards = {"hasBigs(array)", "isInteger(element)"})
    boolean addAmongBigs(ImpArray array, Object element) {
        int index = freeCell(array, ((BigCells) cells(array)).capacity());
        ((BigCells) cells(array)).set(index, element);
        return taken(array);
    }

    @Specialization(guards = "hasBooleans(array)")
    boolean addBoolean(ImpArray array, boolean element) {
        int index = freeCell(array, ((boolean[]) cells(array)).length);
        ((boolean[]) cells(array))[index] = element;
        return taken(array);
    }

    @Specialization(guards = "isRowFor(array, row)")
    boolean addRow(ImpArray array, ImpArray row) {
        int index = freeCell(array, ((ImpArray[]) cells(array)).length);
        ((ImpArray[]) cells(array))[index] = row;
        retain(row);
        return taken(array);
    }

    @Fallback
    boolean decline(ImpArray array, Object element) {
        return false;
    }

    /** The index of the cell to fill. If there is none yet, the array gets new cells. */
    private int freeCell(ImpArray array, int size) {
        if (CompilerDirectives.injectBranchProbability(
                CompilerDirectives.UNLIKELY_PROBABILITY,
                atEnd ? start(array) + array.length() == size : start(array) == 0)) {
            makeRoom(array);
        }
        return atEnd ? start(array) + array.length() : start(array) - 1;
    }

    @TruffleBoundary
    private void makeRoom(ImpArray array) {
        try {
            array.makeRoom(atEnd);
        } catch (OutOfMemoryError _) {
            throw error(Faults.outOfMemory());
        }
    }

    private boolean taken(ImpArray array) {
        array.takeCell(atEnd);
        return true;
    }

    private int start(ImpArray array) {
        return shifted.profile(array.cells() instanceof ShiftedCells) ? ((ShiftedCells) array.cells()).start() : 0;
    }

    private Object cells(ImpArray array) {
        return shifted.profile(array.cells() instanceof ShiftedCells)
                ? ((ShiftedCells) array.cells()).cells()
                : array.cells();
    }

    final boolean hasInts(ImpArray array) {
        return cells(array) instanceof int[];
    }

    final boolean hasLongs(ImpArray array) {
        return cells(array) instanceof long[];
    }

    final boolean hasBigs(ImpArray array) {
        return cells(array) instanceof BigCells;
    }

    static boolean isInteger(Object value) {
        return Integers.isInteger(value);
    }

    final boolean hasBooleans(ImpArray array) {
        return cells(array) instanceof boolean[];
    }

    final boolean isRowFor(ImpArray array, ImpArray row) {
        return cells(array) instanceof ImpArray[] && array.type().element() == row.type();
    }

    static boolean fitsInt(long value) {
        return value == (int) value;
    }
}
