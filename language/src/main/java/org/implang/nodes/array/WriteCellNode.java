package org.implang.nodes.array;

import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.GenerateInline;
import com.oracle.truffle.api.dsl.ImportStatic;
import com.oracle.truffle.api.dsl.Specialization;
import java.util.Objects;
import org.implang.nodes.ImpNode;
import org.implang.nodes.profile.BoundsProfile;
import org.implang.syntax.Span;
import org.implang.values.BigCells;
import org.implang.values.ImpArray;
import org.implang.values.ShiftedCells;
import org.implang.values.integers.BigInt;

/** Stores a value in an array that nothing else holds, if the index is right and its cells can take it. Says whether it did. */
@ImportStatic(CellKinds.class)
@GenerateInline(false)
abstract class WriteCellNode extends ImpNode {
    private final BoundsProfile bounds = new BoundsProfile();

    WriteCellNode(Span span) {
        super(span);
    }

    abstract boolean execute(ImpArray array, Object index, Object value);

    abstract boolean execute(ImpArray array, long index, long value);

    abstract boolean execute(ImpArray array, long index, boolean value);

    @Specialization(guards = "hasBytes(array)")
    boolean writeByte(ImpArray array, long index, long value) {
        byte[] cells = (byte[]) array.cells();
        if (value != (byte) value || !bounds.contain(array, cells.length, index)) {
            return declined();
        }
        cells[(int) index] = (byte) value;
        return true;
    }

    @Specialization(guards = "hasExactInts(array)")
    boolean writeExactInt(ImpArray array, long index, long value) {
        int[] cells = Objects.requireNonNull(array.exactInts());
        return writeInt(cells, cells.length, index, value);
    }

    @Specialization(guards = "hasInts(array)", replaces = "writeExactInt")
    boolean writeInt(ImpArray array, long index, long value) {
        return writeInt((int[]) array.cells(), array.length(), index, value);
    }

    private boolean writeInt(int[] cells, int length, long index, long value) {
        if (value != (int) value || !BoundsProfile.isBelow(index, length)) {
            return declined();
        }
        cells[(int) index] = (int) value;
        return true;
    }

    @Specialization(guards = "hasLongs(array)")
    boolean writeLong(ImpArray array, long index, long value) {
        long[] cells = (long[]) array.cells();
        if (!bounds.contain(array, cells.length, index)) {
            return declined();
        }
        cells[(int) index] = value;
        return true;
    }

    @Specialization(guards = "hasRoomInFront(array)")
    boolean writeShifted(ImpArray array, long index, long value) {
        ShiftedCells shifted = (ShiftedCells) array.cells();
        if (!bounds.contain(array, array.length(), index)) {
            return declined();
        } else if (shifted.cells() instanceof int[] ints && value == (int) value) {
            ints[shifted.start() + (int) index] = (int) value;
        } else if (shifted.cells() instanceof long[] longs) {
            longs[shifted.start() + (int) index] = value;
        } else {
            return declined();
        }
        return true;
    }

    @Specialization(guards = "hasBigs(array)")
    boolean writeAmongBigs(ImpArray array, long index, long value) {
        BigCells cells = (BigCells) array.cells();
        if (!bounds.contain(array, cells.capacity(), index)) {
            return declined();
        }
        cells.setSmall((int) index, value);
        return true;
    }

    @Specialization(guards = "hasBigs(array)")
    boolean writeBig(ImpArray array, long index, BigInt value) {
        BigCells cells = (BigCells) array.cells();
        if (!bounds.contain(array, cells.capacity(), index)) {
            return declined();
        }
        cells.set((int) index, value);
        return true;
    }

    @Specialization(guards = "hasBooleans(array)")
    boolean writeBoolean(ImpArray array, long index, boolean value) {
        boolean[] cells = (boolean[]) array.cells();
        if (!bounds.contain(array, cells.length, index)) {
            return declined();
        }
        cells[(int) index] = value;
        return true;
    }

    @Specialization(guards = "hasRows(array)")
    boolean writeRow(ImpArray array, long index, ImpArray row) {
        ImpArray[] cells = (ImpArray[]) array.cells();
        if (row.type() != array.type().element() || !bounds.contain(array, cells.length, index)) {
            return declined();
        }
        retain(row);
        release(cells[(int) index]);
        cells[(int) index] = row;
        return true;
    }

    @Fallback
    boolean decline(ImpArray array, Object index, Object value) {
        return declined();
    }

    /** Each way out marks the slow path itself, so that while that is rare, the compiler sees a check that it can move out of a loop. */
    private boolean declined() {
        enterSlowPath();
        return false;
    }
}
