package org.implang.values;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Type;
import org.implang.values.integers.BigInt;
import org.jspecify.annotations.Nullable;

/**
 * An array, in the narrowest {@linkplain Cells cells} that hold its elements. There may be more cells than elements, so that it can grow.
 *
 * <p>{@link Ownership} says when one may be changed in place. A new array has no holder, and holds its rows.
 */
public final class ImpArray implements Elements {
    /** From this length an array starts with 64-bit cells, since widening would hold both kinds in memory at once. */
    private static final int STARTS_WIDE = 50_000_000;

    /** A fill copies from a piece that stays in the processor's cache. */
    private static final int FILL_PIECE = 2048;

    /** So few cells are kept however little of them is in use. */
    private static final int FEW_CELLS = 64;

    private static final int LEAST_GROWTH = 6;

    /** A shorter array doubles its cells when it grows. A longer one adds half, to waste less memory. */
    private static final int DOUBLED_BELOW = 1 << 16;

    private Type type;
    private Object cells;
    private int length;

    /** See {@link #exactInts}. It may be null for an array that has filled its spare cells. */
    private int @Nullable [] exactInts;

    /** Only {@link Ownership} reads and writes these two. */
    long holders;

    boolean rowsReleased;

    private ImpArray(Type type, Object cells, int length) {
        this.type = type;
        this.cells = cells;
        this.length = length;
        this.exactInts = exactInts(cells, length);
    }

    private static int @Nullable [] exactInts(Object cells, int length) {
        return cells instanceof int[] ints && ints.length == length ? ints : null;
    }

    private void setCells(Object other) {
        if (other != cells) {
            cells = other;
            exactInts = exactInts(other, length);
        }
    }

    private static ImpArray checked(Type type, Object cells, int length) {
        if (type.depth() > Limits.NESTING) {
            throw new Fault(
                    ErrorKind.LIMIT_EXCEEDED,
                    "arrays are nested past the limit of " + Limits.grouped(Limits.NESTING) + " levels",
                    null);
        }
        return new ImpArray(type, cells, length);
    }

    public static ImpArray empty() {
        return new ImpArray(Type.EMPTY_ARRAY, Cells.NONE, 0);
    }

    public static ImpArray of(byte[] cells) {
        return new ImpArray(Type.INT_ARRAY, cells, cells.length);
    }

    public static ImpArray of(int[] cells) {
        return new ImpArray(Type.INT_ARRAY, cells, cells.length);
    }

    public static ImpArray of(long[] cells) {
        return new ImpArray(Type.INT_ARRAY, cells, cells.length);
    }

    public static ImpArray of(boolean[] cells) {
        return new ImpArray(Type.BOOL_ARRAY, cells, cells.length);
    }

    /** The type must be that of an array that exists, and each row must have exactly its element type. The caller has retained the rows for it. */
    public static ImpArray of(Type type, ImpArray[] rows) {
        return new ImpArray(type, rows, rows.length);
    }

    /** Zeros or False, with a size for each dimension. With no more sizes than the first, that must be 0 if there are rows. */
    public static ImpArray filled(Type type, int... sizes) {
        return filled(type, false, sizes);
    }

    /** With {@code tiny}, integers start in cells of 8 bits. */
    public static ImpArray filled(Type type, boolean tiny, int... sizes) {
        int length = sizes[0];
        ImpArray array = checked(
                type,
                type != Type.INT_ARRAY
                        ? Cells.narrowest(type, length)
                        : tiny ? new byte[length] : length < STARTS_WIDE ? new int[length] : new long[length],
                length);
        if (array.cells instanceof ImpArray[] rows && length > 0) {
            int[] inner = Arrays.copyOfRange(sizes, 1, sizes.length);
            for (int i = 0; i < length; i++) {
                rows[i] = filled(type.element(), tiny, inner);
                Ownership.retain(rows[i]);
            }
        }
        return array;
    }

    /** The array of these elements, whose types must fit each other. */
    public static ImpArray ofElements(List<?> elements) {
        Type common = Type.UNKNOWN;
        Object witness = null;
        for (Object element : elements) {
            Type type = Values.typeOf(element);
            if (witness != null && !common.fits(type)) {
                throw new Fault(
                        ErrorKind.TYPE_MISMATCH,
                        "an array cannot hold both " + Values.describe(witness) + " and " + Values.describe(element),
                        null);
            }
            witness = common.join(type) == common && witness != null ? witness : element;
            common = common.join(type);
        }
        ImpArray array = checked(common.array(), Cells.narrowest(common.array(), elements.size()), elements.size());
        for (int i = 0; i < array.length; i++) {
            array.setCells(Cells.set(array.cells, i, elements.get(i)));
        }
        Ownership.retainRows(array);
        return array;
    }

    /** A copy that shares nothing with the original. Rows that are one array there are one array in the copy too. */
    public static ImpArray copyOf(Elements elements) {
        return copyOf(elements, new IdentityHashMap<>());
    }

    private static ImpArray copyOf(Elements elements, IdentityHashMap<Elements, ImpArray> copies) {
        ImpArray copy = copies.get(elements);
        if (copy == null) {
            copy = ofElements(IntStream.range(0, elements.length())
                            .mapToObj(elements::get)
                            .map(it -> it instanceof Elements row ? copyOf(row, copies) : it)
                            .toList())
                    .as(elements.type());
            copies.put(elements, copy);
        }
        return copy;
    }

    @Override
    public Type type() {
        return type;
    }

    @Override
    public int length() {
        return length;
    }

    /** For the nodes, which specialise on their kind. */
    public Object cells() {
        return cells;
    }

    /** The cells, if they are of 32 bits and none is spare. Most are, and compiled code then tests neither their class nor the length. */
    public int @Nullable [] exactInts() {
        return exactInts;
    }

    @Override
    public Object get(int index) {
        return Cells.get(cells, index);
    }

    public boolean hasRows() {
        return type.depth() > 1;
    }

    /** A copy that shares the rows. */
    public ImpArray copy() {
        return slice(0, length);
    }

    /** A new array of the elements from one position up to another. It shares the rows. */
    public ImpArray slice(int from, int to) {
        int count = to - from;
        if (cells instanceof int[] ints) {
            return of(Cells.copyInts(ints, from, new int[count], 0, count));
        }
        ImpArray slice = new ImpArray(
                type,
                Cells.moved(from == 0 ? cells : Cells.from(cells, from), count, Cells.widerOf(cells, cells, count)),
                count);
        Ownership.retainRows(slice);
        return slice;
    }

    /** Whether so many elements would fill enough of the cells to stay in them. Copying fewer is paid for by those that went before. */
    public boolean isWorthNarrowing(int count) {
        int size = Cells.size(cells);
        return size <= FEW_CELLS || count >= size / 4;
    }

    /** Becomes its own {@link #slice}. The caller has {@linkplain #releaseRowsOutside released} the rows that go. */
    public void narrow(int from, int to) {
        if (cells instanceof ShiftedCells shifted) {
            shifted.start += from;
        } else if (from > 0) {
            cells = new ShiftedCells(cells, from);
        }
        length = to - from;
        exactInts = null;
    }

    public void releaseRowsOutside(int from, int to) {
        releaseRows(0, from);
        releaseRows(to, length);
    }

    private void releaseRows(int from, int to) {
        if (Cells.plain(cells) instanceof ImpArray[] all) {
            @Nullable ImpArray[] rows = all;
            for (int i = Cells.start(cells) + from; i < Cells.start(cells) + to; i++) {
                Ownership.release(rows[i]);
                rows[i] = null;
            }
        }
    }

    /** The same elements under a type that fits this one's, and may say more. If that takes a copy, this array is discarded. */
    public ImpArray as(Type declared) {
        Type joined = type.join(declared);
        if (joined == type) {
            return this;
        }
        ImpArray typed = checked(joined, length == 0 ? Cells.narrowest(joined, 0) : copy().cells, length);
        Ownership.discard(this);
        return typed;
    }

    /**
     * The array with one element replaced, which {@code Operators.positionsFor} has allowed.
     *
     * @param inPlace whether the caller is a holder, and will hold the result in its place
     */
    public ImpArray with(int[] positions, Object element, boolean inPlace) {
        return with(positions, 0, element, inPlace);
    }

    ImpArray with(int[] positions, int level, Object element, boolean inPlace) {
        boolean mine = inPlace && !Ownership.isShared(this);
        ImpArray own = mine ? this : copy();
        own.set(
                positions[level],
                level == positions.length - 1
                        ? element
                        : ((ImpArray) get(positions[level])).with(positions, level + 1, element, mine));
        return own;
    }

    /** How many cells {@link #with} copies in place, given whether this array itself may be changed. */
    public long cellsCopiedBy(int[] positions, boolean isOwn) {
        long copied = isOwn ? 0 : length;
        ImpArray row = this;
        for (int level = 0; level < positions.length - 1; level++) {
            row = (ImpArray) row.get(positions[level]);
            copied += copied > 0 || Ownership.isShared(row) ? row.length : 0;
        }
        return copied;
    }

    /** Replaces an element in place. */
    void set(int position, Object element) {
        if (hasRows()) {
            Ownership.retain(element);
            Ownership.release(get(position));
        }
        setCells(Cells.set(cells, position, element));
        type = type.join(Values.typeOf(element).array());
    }

    /** A new array of the elements of these, whose types fit each other. One that is {@code growing} gets a few spare cells. */
    public static ImpArray concatenation(ImpArray[] parts, boolean growing) {
        Object widest = Cells.NONE;
        Type common = Type.EMPTY_ARRAY;
        for (ImpArray part : parts) {
            widest = Cells.isWider(part.cells, widest) ? part.cells : widest;
            common = common.join(part.type);
        }
        Object cells = Cells.widerOf(widest, widest, Math.max(lengthOf(parts), growing ? LEAST_GROWTH : 0));
        int length = 0;
        for (ImpArray part : parts) {
            Cells.copy(part.cells, part.length, cells, length);
            length += part.length;
        }
        ImpArray whole = checked(common, cells, length);
        Ownership.retainRows(whole);
        return whole;
    }

    /** The length of the concatenation, which must be within the limit. */
    public static int lengthOf(ImpArray[] parts) {
        long length = 0;
        for (ImpArray part : parts) {
            length += part.length;
        }
        if (length > Limits.ARRAY_LENGTH) {
            throw tooLong(length);
        }
        return (int) length;
    }

    /** Appends in place, to an array whose type says at least as much. The cells grow by half at a time, so that n appends take linear time. */
    public void append(ImpArray tail) {
        if (length + tail.length > Cells.capacity(cells) || Cells.isWider(tail.cells, cells)) {
            // A queue leaves ever more room behind it, which is not worth keeping.
            grow(
                    tail,
                    Math.min(Cells.start(cells), 1 + length / 2),
                    tail.length + LEAST_GROWTH + (length + tail.length) / 2);
        }
        Cells.copy(tail.cells, tail.length, cells, length);
        take(tail);
    }

    /** Likewise at the front. */
    public void prepend(ImpArray head) {
        if (!(cells instanceof ShiftedCells) || head.length > Cells.start(cells) || Cells.isWider(head.cells, cells)) {
            grow(
                    head,
                    head.length + LEAST_GROWTH + (length + head.length) / 2,
                    Math.min(Cells.capacity(cells) - length, length / 2));
        }
        ((ShiftedCells) cells).start -= head.length;
        Cells.copy(head.cells, head.length, cells, 0);
        take(head);
    }

    private void grow(ImpArray part, int before, int after) {
        Object grown = Cells.widerOf(
                cells, part.cells, (int) Math.min((long) before + length + after, Integer.MAX_VALUE - Long.BYTES));
        setCells(Cells.moved(cells, length, before == 0 ? grown : new ShiftedCells(grown, before)));
    }

    private void take(ImpArray part) {
        for (int i = 0; hasRows() && i < part.length; i++) {
            Ownership.retain(part.get(i));
        }
        length += part.length;
    }

    /** A copy with one more integer at its end. The cells must be plain ones of 32 bits. */
    public ImpArray followedBy(int last) {
        int[] longer = Cells.copyInts((int[]) cells, 0, new int[length + 1], 0, length);
        longer[length] = last;
        return of(longer);
    }

    /** An array of one integer, with room for a few more. */
    public static ImpArray startingWith(int first) {
        int[] cells = new int[LEAST_GROWTH];
        cells[0] = first;
        return new ImpArray(Type.INT_ARRAY, cells, 1);
    }

    /** The same for a row. */
    public static ImpArray startingWith(ImpArray row) {
        ImpArray[] rows = new ImpArray[LEAST_GROWTH];
        rows[0] = row;
        ImpArray array = checked(row.type.array(), rows, 1);
        Ownership.retain(row);
        return array;
    }

    /** Adds an element where there is no spare cell, and makes room for more. The cells must be of a kind that takes it, and a row must have been retained. */
    public void growBy(Object element, boolean atEnd) {
        int room = LEAST_GROWTH + (length < DOUBLED_BELOW ? length : length / 2);
        if (atEnd && cells instanceof int[] ints) {
            setCells(Cells.copyInts(ints, 0, new int[length + room], 0, length));
        } else if (atEnd) {
            grow(this, Math.min(Cells.start(cells), 1 + length / 2), room);
        } else {
            grow(this, room, Math.min(Cells.capacity(cells) - length, length / 2));
        }
        takeCell(atEnd);
        Cells.set(cells, atEnd ? length - 1 : 0, element);
    }

    /** Takes in the cell after the last element, or the one before the first, which the caller has filled. */
    public void takeCell(boolean atEnd) {
        if (!atEnd) {
            ((ShiftedCells) cells).start--;
        }
        length++;
    }

    /** Fills a stretch in place, by doubling copies, unless the value is of the wrong type or is big. */
    public boolean fill(int start, int count, Object value) {
        if (Values.typeOf(value) != type.element() || value instanceof BigInt) {
            return false;
        }
        setCells(Cells.set(cells, start, value));
        for (int done = 1; done < count; done += Math.min(done, FILL_PIECE)) {
            copyFrom(this, start, start + done, Math.min(Math.min(done, FILL_PIECE), count - done));
        }
        return true;
    }

    /** Copies a stretch in place, from an array with the same kind of plain cells. */
    @SuppressWarnings("SuspiciousSystemArraycopy") // both are arrays of one class
    public void copyFrom(ImpArray other, int from, int to, int count) {
        System.arraycopy(other.cells, from, cells, to, count);
    }

    /** Whether the elements are the same. Two empty arrays are equal whatever their types. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ImpArray that && new ArrayEquality(() -> {}).test(this, that);
    }

    @Override
    public int hashCode() {
        // Shared rows can make a deep array endless to read, so of such a one only the first row counts.
        int hash = length;
        for (int i = 0; i < (type.depth() > 2 ? Math.min(length, 1) : length); i++) {
            hash = 0x9E3779B1 * hash + get(i).hashCode();
        }
        return hash;
    }

    @Override
    public String toString() {
        return Values.show(this);
    }

    public static Fault tooLong(Object length) {
        return new Fault(
                ErrorKind.LIMIT_EXCEEDED,
                "an array of " + Values.brief(length) + " elements is past the limit of "
                        + Limits.grouped(Limits.ARRAY_LENGTH),
                null);
    }
}
