package org.implang.nodes.array;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.dsl.Fallback;
import com.oracle.truffle.api.dsl.ImportStatic;
import com.oracle.truffle.api.dsl.NodeChild;
import com.oracle.truffle.api.dsl.ReportPolymorphism;
import com.oracle.truffle.api.dsl.Specialization;
import com.oracle.truffle.api.frame.VirtualFrame;
import java.util.Objects;
import org.implang.faults.Faults;
import org.implang.nodes.ExpressionNode;
import org.implang.nodes.profile.BoundsProfile;
import org.implang.operations.Operators;
import org.implang.syntax.Span;
import org.implang.values.BigCells;
import org.implang.values.ImpArray;
import org.implang.values.ShiftedCells;
import org.jspecify.annotations.Nullable;

/** {@code a[i]}, specialised on the cells that the array has. */
@NodeChild("array")
@NodeChild("index")
@ImportStatic(CellKinds.class)
@ReportPolymorphism
public abstract class ReadElementNode extends ExpressionNode {
    private final String name;
    private final BoundsProfile bounds = new BoundsProfile();

    /** Whether even a 32-bit cell is read as a {@code long}. */
    @CompilationFinal
    boolean widens;

    ReadElementNode(Span span, String name) {
        super(span);
        this.name = name;
    }

    /** Makes it skip the {@code int} specialisations. Call it before the node has run. */
    public final void widen() {
        widens = true;
    }

    abstract @Nullable ExpressionNode getArray();

    /** One that is a part of a place is no expression of its own. */
    @Override
    public final boolean isInstrumentable() {
        return getArray() != null;
    }

    abstract Object executeWith(VirtualFrame frame, Object array, Object index);

    @Specialization(guards = {"!widens", "hasBytes(array)"})
    int readByte(ImpArray array, long index) {
        byte[] cells = (byte[]) array.cells();
        return cells[position(array, cells.length, index)];
    }

    @Specialization(guards = "hasBytes(array)", replaces = "readByte")
    long readByteAsLong(ImpArray array, long index) {
        return readByte(array, index);
    }

    @Specialization(guards = {"!widens", "hasExactInts(array)"})
    int readExactInt(ImpArray array, long index) {
        int[] cells = Objects.requireNonNull(array.exactInts());
        return cells[position(array, index, BoundsProfile.isBelow(index, cells.length))];
    }

    @ReportPolymorphism.Exclude
    @Specialization(
            guards = {"!widens", "hasInts(array)"},
            replaces = "readExactInt")
    int readInt(ImpArray array, long index) {
        return ((int[]) array.cells())[position(array, index, BoundsProfile.isBelow(index, array.length()))];
    }

    @Specialization(
            guards = "hasExactInts(array)",
            replaces = {"readByte", "readExactInt", "readInt"})
    long readExactIntAsLong(ImpArray array, long index) {
        return readExactInt(array, index);
    }

    @ReportPolymorphism.Exclude
    @Specialization(guards = "hasInts(array)", replaces = "readExactIntAsLong")
    long readIntAsLong(ImpArray array, long index) {
        return readInt(array, index);
    }

    @Specialization(
            guards = "hasLongs(array)",
            replaces = {"readByte", "readInt"})
    long readLong(ImpArray array, long index) {
        long[] cells = (long[]) array.cells();
        return cells[position(array, cells.length, index)];
    }

    @Specialization(guards = "hasBooleans(array)")
    boolean readBoolean(ImpArray array, long index) {
        boolean[] cells = (boolean[]) array.cells();
        return cells[position(array, cells.length, index)];
    }

    @Specialization(guards = "hasRows(array)")
    ImpArray readRow(ImpArray array, long index) {
        ImpArray[] cells = (ImpArray[]) array.cells();
        return cells[position(array, cells.length, index)];
    }

    @Specialization(guards = "hasBigs(array)")
    Object readAmongBigs(ImpArray array, long index) {
        BigCells cells = (BigCells) array.cells();
        return cells.get(position(array, cells.capacity(), index));
    }

    @Specialization(
            guards = "hasShiftedInts(array)",
            replaces = {"readByte", "readInt"})
    long readShiftedInt(ImpArray array, long index) {
        ShiftedCells shifted = (ShiftedCells) array.cells();
        return ((int[]) shifted.cells())[shifted.start() + position(array, array.length(), index)];
    }

    @Specialization(guards = "hasRoomInFront(array)", replaces = "readShiftedInt")
    Object readShifted(ImpArray array, long index) {
        return array.get(position(array, array.length(), index));
    }

    /** All that is left is an error: no array, no integer, a huge index, or {@code []}. */
    @Fallback
    Object readOther(Object array, Object index) {
        CompilerDirectives.transferToInterpreter();
        int position = call(() -> Operators.position(name, array, index));
        return ((ImpArray) array).get(position);
    }

    private int position(ImpArray array, int capacity, long index) {
        return position(array, index, bounds.contain(array, capacity, index));
    }

    private int position(ImpArray array, long index, boolean isInBounds) {
        if (!isInBounds) {
            CompilerDirectives.transferToInterpreter();
            throw error(Faults.outOfBounds(name, array, index));
        }
        return (int) index;
    }
}
