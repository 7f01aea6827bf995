package org.implang.values;

import java.util.Arrays;
import org.implang.syntax.Type;
import org.implang.values.integers.Integers;

/**
 * What holds the elements of an {@link ImpArray}: {@code boolean[]}; for integers {@code byte[]}, {@code int[]}, {@code long[]} or {@link
 * BigCells}; and for rows {@code ImpArray[]}. Any of them may be inside {@link ShiftedCells}.
 */
final class Cells {
    /** The cells of {@code []}, which has no element type yet. */
    static final Object NONE = new Object();

    private static final int FEW = 24;

    private Cells() {}

    static Object narrowest(Type type, int capacity) {
        return switch (type.element()) {
            case Type.Int _ -> new int[capacity];
            case Type.Bool _ -> new boolean[capacity];
            case Type.Array _ -> new ImpArray[capacity];
            case Type.Unknown _ -> NONE;
        };
    }

    static Object plain(Object cells) {
        return cells instanceof ShiftedCells shifted ? shifted.cells : cells;
    }

    /** The room before the first element. */
    static int start(Object cells) {
        return cells instanceof ShiftedCells shifted ? shifted.start : 0;
    }

    /** From the first element on. */
    static int capacity(Object any) {
        return size(any) - start(any);
    }

    /** With the room before the first element. */
    static int size(Object any) {
        Object cells = plain(any);
        if (cells instanceof int[] ints) {
            return ints.length;
        } else if (cells instanceof long[] longs) {
            return longs.length;
        } else if (cells instanceof ImpArray[] rows) {
            return rows.length;
        } else if (cells instanceof boolean[] booleans) {
            return booleans.length;
        } else if (cells instanceof byte[] bytes) {
            return bytes.length;
        }
        return cells instanceof BigCells big ? big.capacity() : 0;
    }

    /** A view of the same cells that starts so many later. */
    static ShiftedCells from(Object cells, int first) {
        return new ShiftedCells(plain(cells), start(cells) + first);
    }

    static Object get(Object any, int position) {
        Object cells = plain(any);
        int index = start(any) + position;
        if (cells instanceof int[] ints) {
            return (long) ints[index];
        } else if (cells instanceof long[] longs) {
            return longs[index];
        } else if (cells instanceof byte[] bytes) {
            return (long) bytes[index];
        } else if (cells instanceof boolean[] booleans) {
            return booleans[index];
        }
        return cells instanceof BigCells big ? big.get(index) : ((ImpArray[]) cells)[index];
    }

    /** Whether every element is a boolean, or an integer of at most 64 bits. */
    static boolean areWords(Object any) {
        Object cells = plain(any);
        return cells instanceof int[]
                || cells instanceof long[]
                || cells instanceof boolean[]
                || cells instanceof byte[];
    }

    /** An element of cells that {@link #areWords}, with no box. A boolean is 1 or 0. */
    static long word(Object any, int position) {
        Object cells = plain(any);
        int index = start(any) + position;
        if (cells instanceof int[] ints) {
            return ints[index];
        } else if (cells instanceof long[] longs) {
            return longs[index];
        } else if (cells instanceof boolean[] booleans) {
            return booleans[index] ? 1 : 0;
        }
        return ((byte[]) cells)[index];
    }

    /** Stores an element of the right type. Gives the cells, which are wider ones if it did not fit. */
    static Object set(Object cells, int index, Object element) {
        boolean small = Integers.isSmall(element);
        long value = small ? Integers.toLong(element) : 0;
        if (cells instanceof ShiftedCells shifted) {
            shifted.cells = set(shifted.cells, shifted.start + index, element);
        } else if (cells instanceof boolean[] booleans) {
            booleans[index] = (boolean) element;
        } else if (cells instanceof ImpArray[] rows) {
            rows[index] = (ImpArray) element;
        } else if (cells instanceof BigCells big) {
            big.set(index, element);
        } else if (small && cells instanceof long[] longs) {
            longs[index] = value;
        } else if (small && value == (int) value && cells instanceof int[] ints) {
            ints[index] = (int) value;
        } else if (small && value == (byte) value && cells instanceof byte[] bytes) {
            bytes[index] = (byte) value;
        } else {
            int capacity = capacity(cells);
            return set(
                    moved(
                            cells,
                            capacity,
                            !small
                                    ? new BigCells(capacity)
                                    : value == (int) value ? new int[capacity] : new long[capacity]),
                    index,
                    element);
        }
        return cells;
    }

    static boolean isWider(Object cells, Object than) {
        return width(plain(cells)) > width(plain(than));
    }

    /** New cells of the wider of two kinds. */
    static Object widerOf(Object one, Object other, int capacity) {
        // A switch over types is many times slower in a native image.
        Object kind = plain(isWider(other, one) ? other : one);
        if (kind instanceof int[]) {
            return new int[capacity];
        } else if (kind instanceof long[]) {
            return new long[capacity];
        } else if (kind instanceof ImpArray[]) {
            return new ImpArray[capacity];
        } else if (kind instanceof boolean[]) {
            return new boolean[capacity];
        } else if (kind instanceof byte[]) {
            return new byte[capacity];
        }
        return kind instanceof BigCells ? new BigCells(capacity) : NONE;
    }

    static Object moved(Object from, int count, Object to) {
        copy(from, count, to, 0);
        return to;
    }

    /** Copies the first of some cells into others that are at least as wide. */
    @SuppressWarnings("SuspiciousSystemArraycopy") // both are arrays of one class
    static void copy(Object from, int count, Object to, int offset) {
        if (plain(from) instanceof int[] source && plain(to) instanceof int[] target) {
            copyInts(source, start(from), target, start(to) + offset, count);
        } else if (plain(from) instanceof BigCells source && plain(to) instanceof BigCells target) {
            target.copyFrom(source, start(from), start(to) + offset, count);
        } else if (count > 0 && plain(from).getClass() == plain(to).getClass()) {
            System.arraycopy(plain(from), start(from), plain(to), start(to) + offset, count);
        } else if (from instanceof int[] ints && to instanceof long[] longs) {
            for (int i = 0; i < count; i++) {
                longs[offset + i] = ints[i];
            }
        } else if (from instanceof byte[] bytes && to instanceof int[] ints) {
            for (int i = 0; i < count; i++) {
                ints[offset + i] = bytes[i];
            }
        } else {
            for (int i = 0; i < count; i++) {
                set(to, offset + i, get(from, i));
            }
        }
    }

    /** Gives the target. In a native image, {@code System.arraycopy} takes as long to start as a loop does to copy a few cells. */
    static int[] copyInts(int[] source, int from, int[] target, int to, int count) {
        if (count > FEW) {
            System.arraycopy(source, from, target, to, count);
        } else {
            for (int i = 0; i < count; i++) {
                target[to + i] = source[from + i];
            }
        }
        return target;
    }

    static boolean equal(Object one, Object other, int length) {
        if (one == other) {
            return true;
        } else if (one instanceof int[] mine && other instanceof int[] theirs) {
            return Arrays.equals(mine, 0, length, theirs, 0, length);
        } else if (one instanceof long[] mine && other instanceof long[] theirs) {
            return Arrays.equals(mine, 0, length, theirs, 0, length);
        } else if (one instanceof byte[] mine && other instanceof byte[] theirs) {
            return Arrays.equals(mine, 0, length, theirs, 0, length);
        } else if (one instanceof boolean[] mine && other instanceof boolean[] theirs) {
            return Arrays.equals(mine, 0, length, theirs, 0, length);
        }
        for (int i = 0; i < length; i++) {
            if (!get(one, i).equals(get(other, i))) {
                return false;
            }
        }
        return true;
    }

    private static int width(Object cells) {
        return cells == NONE
                ? 0
                : cells instanceof int[] ? 2 : cells instanceof long[] ? 3 : cells instanceof BigCells ? 4 : 1;
    }
}
