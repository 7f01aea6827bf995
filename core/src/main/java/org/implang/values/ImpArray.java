package org.implang.values;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.implang.syntax.Limits;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * An array, in the narrowest {@linkplain Cells cells} that hold its elements. There may be more cells than elements, so that it can grow.
 *
 * <p>Arrays are values, but nothing that passes one on copies it. <b>The rule of ownership:</b> an array counts its holders, and may
 * be changed in place only by its one holder. A holder is a variable, an argument on its way to a call, or a cell of an array
 * that is held itself. Whoever stops holding an array releases it. The result of an expression is held by nobody until it is stored.
 * An array that a host has seen is {@linkplain #freeze frozen}, which counts as a holder that costs the program nothing.
 *
 * <p>The rules of the semantics never count, and always copy.
 */
public final class ImpArray implements Elements {
    /** From this length an array starts with 64-bit cells, since widening would hold both kinds in memory at once. */
    private static final int STARTS_WIDE = 50_000_000;

    private static final int FROZEN = 1 << 30;

    private Type type;
    private Object cells;
    private int length;
    private int holders;

    /** Whether it has rows, and they do not count it among their holders yet. */
    private boolean owesRows;

    private ImpArray(Type type, Object cells, int length, boolean ofRows) {
        this.type = type;
        this.cells = cells;
        this.length = length;
        this.owesRows = ofRows;
    }

    private static ImpArray of(Type type, Object cells, int length) {
        if (type.depth() > Limits.NESTING) {
            throw Faults.limit(
                    "arrays are nested past the limit of " + Limits.grouped(Limits.NESTING) + " levels", null);
        }
        return new ImpArray(type, cells, length, type.depth() > 1);
    }

    public static ImpArray empty() {
        return new ImpArray(Type.EMPTY_ARRAY, Cells.NONE, 0, false);
    }

    public static ImpArray of(int[] cells) {
        return new ImpArray(Type.INT_ARRAY, cells, cells.length, false);
    }

    public static ImpArray of(long[] cells) {
        return new ImpArray(Type.INT_ARRAY, cells, cells.length, false);
    }

    public static ImpArray of(boolean[] cells) {
        return new ImpArray(Type.BOOL_ARRAY, cells, cells.length, false);
    }

    /** Zeros or False, with a size for each dimension. With no more sizes than the first, that must be 0 if there are rows. */
    public static ImpArray filled(Type type, int... sizes) {
        int length = sizes[0];
        ImpArray array = of(
                type,
                type == Type.INT_ARRAY && length >= STARTS_WIDE ? new long[length] : Cells.narrowest(type, length),
                length);
        if (array.cells instanceof ImpArray[] rows && length > 0) {
            int[] inner = Arrays.copyOfRange(sizes, 1, sizes.length);
            Arrays.setAll(rows, _ -> filled(type.element(), inner));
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
                throw Faults.mixedLiteral(witness, element);
            }
            witness = common.join(type) == common && witness != null ? witness : element;
            common = common.join(type);
        }
        ImpArray array = of(common.array(), Cells.narrowest(common.array(), elements.size()), elements.size());
        for (int i = 0; i < array.length; i++) {
            array.cells = Cells.set(array.cells, i, elements.get(i));
        }
        return array;
    }

    public static ImpArray copyOf(Elements elements) {
        return ofElements(IntStream.range(0, elements.length())
                        .mapToObj(elements::get)
                        .map(it -> it instanceof Elements row ? copyOf(row) : it)
                        .toList())
                .as(elements.type());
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

    @Override
    public Object get(int index) {
        return Cells.get(cells, index);
    }

    /** Whether it must be copied before it is changed. */
    public boolean isShared() {
        return holders > 1;
    }

    /** Whether the program would still hold it if one holder let go. */
    public boolean outlivesHolder() {
        return (holders & ~FROZEN) > 1;
    }

    /** Whether nobody holds it, or has seen it. */
    public boolean isTemporary() {
        return holders == 0;
    }

    /** Counts one more holder. If this gives true, the caller must go on with {@link #holdRows}, which compiled code keeps out of line. */
    public boolean addHolder() {
        holders++;
        return owesRows;
    }

    /** Counts one holder less. If this gives true, the caller must go on with {@link #releaseRows}, unless it hands the array on. */
    public boolean dropHolder() {
        return (--holders & ~FROZEN) == 0 && cells instanceof ImpArray[];
    }

    public void holdRows() {
        owesRows = false;
        for (int i = 0; i < length; i++) {
            retain(get(i));
        }
    }

    public void releaseRows() {
        for (int i = 0; i < length && !owesRows; i++) {
            release(get(i));
        }
        owesRows = true;
    }

    public static void retain(Object value) {
        if (value instanceof ImpArray array && array.addHolder()) {
            array.holdRows();
        }
    }

    public static void release(@Nullable Object value) {
        if (value instanceof ImpArray array && array.dropHolder()) {
            array.releaseRows();
        }
    }

    /** Keeps it and its rows as they are now. A program that writes to it goes on with a copy. */
    public ImpArray freeze() {
        for (int i = 0; (holders & FROZEN) == 0 && cells instanceof ImpArray[] rows && i < length; i++) {
            rows[i].freeze();
        }
        holders |= FROZEN;
        return this;
    }

    private boolean holdsRows() {
        return !owesRows && cells instanceof ImpArray[];
    }

    /** A copy that nobody holds yet. It shares the rows. */
    public ImpArray copy() {
        return of(type, Cells.moved(cells, length, Cells.widerOf(cells, cells, length)), length);
    }

    /** The same elements under a type that fits this one's, and may say more. */
    ImpArray as(Type declared) {
        Type joined = type.join(declared);
        return joined == type ? this : of(joined, length == 0 ? Cells.narrowest(joined, 0) : copy().cells, length);
    }

    /**
     * The array with one element replaced, which {@link Operators#positionsFor} has allowed.
     *
     * @param inPlace whether the caller is a holder, and will hold the result in its place
     */
    public ImpArray with(int[] positions, Object element, boolean inPlace) {
        return with(positions, 0, element, inPlace);
    }

    private ImpArray with(int[] positions, int level, Object element, boolean inPlace) {
        boolean mine = inPlace && !isShared();
        ImpArray own = mine ? this : copy();
        Object old = get(positions[level]);
        Object stored =
                level == positions.length - 1 ? element : ((ImpArray) old).with(positions, level + 1, element, mine);
        if (own.holdsRows()) {
            retain(stored);
            release(old);
        }
        own.cells = Cells.set(own.cells, positions[level], stored);
        own.type = own.type.join(Values.typeOf(stored).array());
        return own;
    }

    /** A new array of the elements of these, whose types fit each other. */
    public static ImpArray concatenation(List<ImpArray> parts) {
        Object widest = Cells.NONE;
        Type common = Type.EMPTY_ARRAY;
        for (ImpArray part : parts) {
            widest = Cells.widerOf(widest, part.cells, 0);
            common = common.join(part.type);
        }
        ImpArray whole = of(common, Cells.widerOf(widest, widest, lengthOf(parts)), 0);
        parts.forEach(whole::append);
        return whole;
    }

    /** The length of the concatenation, which must be within the limit. */
    public static int lengthOf(List<ImpArray> parts) {
        long length = 0;
        for (ImpArray part : parts) {
            length += part.length;
        }
        if (length > Limits.ARRAY_LENGTH) {
            throw Faults.arrayTooLong(length);
        }
        return (int) length;
    }

    /** Appends in place, to an array whose type says at least as much. The cells grow by half at a time, so that n appends take linear time. */
    public void append(ImpArray tail) {
        int needed = length + tail.length;
        int capacity = Cells.capacity(cells);
        if (needed > capacity || Cells.isWider(tail.cells, cells)) {
            int grown = needed > capacity ? Math.min(needed + needed / 2, Limits.ARRAY_LENGTH) : capacity;
            cells = Cells.moved(cells, length, Cells.widerOf(cells, tail.cells, grown));
        }
        Cells.copy(tail.cells, tail.length, cells, length);
        for (int i = 0; holdsRows() && i < tail.length; i++) {
            retain(tail.get(i));
        }
        length = needed;
    }

    /** Appends a one-element array in place, if that takes no more than a store. */
    public boolean tryAppendOne(ImpArray tail) {
        if (tail.length != 1) {
            return false;
        } else if (tail.cells instanceof int[] one && cells instanceof int[] ints && length < ints.length) {
            ints[length++] = one[0];
        } else if (tail.cells instanceof int[] one && cells instanceof long[] longs && length < longs.length) {
            longs[length++] = one[0];
        } else if (tail.cells instanceof long[] one && cells instanceof long[] longs && length < longs.length) {
            longs[length++] = one[0];
        } else if (tail.cells instanceof boolean[] one
                && cells instanceof boolean[] booleans
                && length < booleans.length) {
            booleans[length++] = one[0];
        } else {
            return false;
        }
        return true;
    }

    /** Whether the elements are the same. Two empty arrays are equal whatever their types. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ImpArray that && length == that.length && Cells.equal(cells, that.cells, length);
    }

    @Override
    public int hashCode() {
        return length == 0 ? 0 : 31 * length + get(0).hashCode();
    }

    @Override
    public String toString() {
        return Values.show(this);
    }
}
