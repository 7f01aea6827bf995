package org.implang.values;

/** Cells with room before the first element, for an array that grows or shrinks at its front. Other arrays pay nothing for the offset. */
public final class ShiftedCells {
    /** Of any other kind. */
    Object cells;

    int start;

    ShiftedCells(Object cells, int start) {
        this.cells = cells;
        this.start = start;
    }

    public Object cells() {
        return cells;
    }

    public int start() {
        return start;
    }
}
