package org.implang.nodes.array;

import org.implang.values.BigCells;
import org.implang.values.ImpArray;

/** Guards on the cells that an array has. */
final class CellKinds {
    private CellKinds() {}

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
