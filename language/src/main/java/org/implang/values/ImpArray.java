package org.implang.values;

import java.util.Arrays;
import java.util.List;
import org.implang.syntax.Limits;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * An array of integers or of booleans, in the narrowest Java array that holds its elements: {@code int[]}, then {@code
 * long[]}, then {@code Object[]}; or {@code boolean[]}. There may be more cells than elements, so that it can grow.
 *
 * <p>Arrays are values, but assigning one does not copy it. It counts the variables that hold it, and whoever writes to
 * a {@linkplain #isShared shared} array must copy it first.
 */
public final class ImpArray implements Elements {
    /** From this length an array starts with 64-bit cells, since widening would hold both kinds in memory at once. */
    private static final int STARTS_WIDE = 50_000_000;

    private static final int PINNED = 1 << 30;

    /** The cells of {@code []}, which has no element type yet. */
    private static final Object UNTYPED = new byte[0];

    private Object cells;
    private int length;
    private int holders;

    private ImpArray(Object cells, int length) {
        this.cells = cells;
        this.length = length;
    }

    public static ImpArray empty() {
        return new ImpArray(UNTYPED, 0);
    }

    /** So many zeros, or so many times False. */
    public static ImpArray filled(Type type, int length) {
        if (type == Type.BOOL_ARRAY) {
            return of(new boolean[length]);
        }
        return length < STARTS_WIDE ? of(new int[length]) : of(new long[length]);
    }

    public static ImpArray of(int[] cells) {
        return new ImpArray(cells, cells.length);
    }

    public static ImpArray of(long[] cells) {
        return new ImpArray(cells, cells.length);
    }

    public static ImpArray of(boolean[] cells) {
        return new ImpArray(cells, cells.length);
    }

    /** The array of these elements, which must be all integers or all booleans. */
    public static ImpArray ofElements(List<?> elements) {
        if (elements.isEmpty()) {
            return empty();
        }
        Object first = elements.getFirst();
        ImpArray array = filled(Values.typeOf(first).array(), elements.size());
        for (int i = 0; i < array.length; i++) {
            if (!array.accepts(elements.get(i))) {
                throw Faults.mixedLiteral(first, elements.get(i));
            }
            array.set(i, elements.get(i));
        }
        return array;
    }

    public static ImpArray copyOf(Elements elements) {
        ImpArray array = elements.type() == Type.EMPTY_ARRAY ? empty() : filled(elements.type(), elements.length());
        for (int i = 0; i < array.length; i++) {
            array.set(i, elements.get(i));
        }
        return array;
    }

    @Override
    public Type type() {
        return cells == UNTYPED ? Type.EMPTY_ARRAY : cells instanceof boolean[] ? Type.BOOL_ARRAY : Type.INT_ARRAY;
    }

    @Override
    public int length() {
        return length;
    }

    /** The Java array behind this one, for the nodes that are specialised on its kind. */
    public Object cells() {
        return cells;
    }

    public boolean isShared() {
        return holders > 1;
    }

    /** Whether no variable holds it: it is the result of an expression, and nobody else has seen it. */
    public boolean isTemporary() {
        return holders == 0;
    }

    public void retain() {
        holders++;
    }

    public void release() {
        holders--;
    }

    /** Makes it shared for good, for a holder that will never say when it is done. */
    public ImpArray pin() {
        holders = PINNED;
        return this;
    }

    public boolean accepts(Object element) {
        return cells instanceof boolean[] ? element instanceof Boolean : Integers.isInteger(element);
    }

    @Override
    public Object get(int index) {
        if (cells instanceof int[] ints) {
            return (long) ints[index];
        } else if (cells instanceof long[] longs) {
            return longs[index];
        } else if (cells instanceof boolean[] booleans) {
            return booleans[index];
        }
        return ((Object[]) cells)[index];
    }

    /** Writes an element that the array {@linkplain #accepts accepts}, in wider cells if need be. */
    public void set(int index, Object element) {
        boolean small = Integers.isSmall(element);
        long value = small ? Integers.toLong(element) : 0;
        if (cells instanceof boolean[] booleans) {
            booleans[index] = (boolean) element;
        } else if (cells instanceof Object[] objects) {
            objects[index] = Values.canonical(element);
        } else if (small && cells instanceof long[] longs) {
            longs[index] = value;
        } else if (small && value == (int) value && cells instanceof int[] ints) {
            ints[index] = (int) value;
        } else {
            cells = Cells.moved(cells, length, small ? new long[length] : new Object[length]);
            set(index, element);
        }
    }

    /** A copy that no variable holds yet. */
    public ImpArray copy() {
        return new ImpArray(Cells.moved(cells, length, Cells.widerOf(cells, cells, length)), length);
    }

    /** A new array of the elements of these, whose types fit each other. */
    public static ImpArray concatenation(List<ImpArray> parts) {
        Object widest = UNTYPED;
        for (ImpArray part : parts) {
            widest = Cells.widerOf(widest, part.cells, 0);
        }
        ImpArray whole = new ImpArray(Cells.widerOf(widest, widest, lengthOf(parts)), 0);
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

    /** Appends in place. The cells grow by half at a time, so that n appends take linear time. */
    public void append(ImpArray tail) {
        int needed = length + tail.length;
        int capacity = Cells.capacity(cells);
        if (needed > capacity || Cells.isWider(tail.cells, cells)) {
            int grown = needed > capacity ? Math.min(needed + needed / 2, Limits.ARRAY_LENGTH) : capacity;
            cells = Cells.moved(cells, length, Cells.widerOf(cells, tail.cells, grown));
        }
        Cells.copy(tail.cells, tail.length, cells, length);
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
        if (!(other instanceof ImpArray that) || length != that.length) {
            return false;
        } else if (cells instanceof int[] mine && that.cells instanceof int[] theirs) {
            return mine == theirs || Arrays.equals(mine, 0, length, theirs, 0, length);
        } else if (cells instanceof long[] mine && that.cells instanceof long[] theirs) {
            return mine == theirs || Arrays.equals(mine, 0, length, theirs, 0, length);
        } else if (cells instanceof boolean[] mine && that.cells instanceof boolean[] theirs) {
            return mine == theirs || Arrays.equals(mine, 0, length, theirs, 0, length);
        }
        for (int i = 0; i < length; i++) {
            if (!get(i).equals(that.get(i))) {
                return false;
            }
        }
        return true;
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
