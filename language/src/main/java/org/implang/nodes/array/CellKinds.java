package org.implang.nodes.array;

import org.implang.values.BigCells;
import org.implang.values.ImpArray;
import org.implang.values.ShiftedCells;

/** Guards on the cells that an array has. */
final class CellKinds {
    private CellKinds() {}

    static boolean hasBytes(ImpArray array) {
        return array.cells() instanceof byte[];
    }

    static boolean hasRoomInFront(ImpArray array) {
        return array.cells() instanceof ShiftedCells;
    }

    static boolean hasShiftedInts(ImpArray array) {
        return array.cells() instanceof ShiftedCells shifted && shifted.cells() instanceof int[];
    }

    static boolean hasExactInts(ImpArray array) {
        return array.exactInts() != null;
    }

    static boolean hasInts(ImpArray array) {
        return array.cells() instanceof int[];
    }

    static boolean hasLongs(ImpArray array) {
        return array.cells() instanceof long[];
    }

    static boolean hasBigs(ImpArray array) {
        return array.cells() instanceof BigCells;
    }

    static boolean hasBooleans(ImpArray array) {
        return array.cells() instanceof boolean[];
    }

    static boolean hasRows(ImpArray array) {
        return array.cells() instanceof ImpArray[];
    }
}
