package org.implang.values;

import java.util.Arrays;
import org.implang.syntax.Type;

/**
 * What holds the elements of an {@link ImpArray}: {@code boolean[]}; for integers {@code int[]}, then {@code long[]}, then {@link
 * BigCells}; and for rows {@code ImpArray[]}.
 */
final class Cells {
    /** The cells of {@code []}, which has no element type yet. */
    static final Object NONE = new Object();

    private Cells() {}

    static Object narrowest(Type type, int capacity) {
        return switch (type.element()) {
            case Type.Int _ -> new int[capacity];
            case Type.Bool _ -> new boolean[capacity];
            case Type.Array _ -> new ImpArray[capacity];
            case Type.Unknown _ -> NONE;
        };
    }

    static int capacity(Object cells) {
        return cells == NONE
                ? 0
                : cells instanceof BigCells big ? big.capacity() : java.lang.reflect.Array.getLength(cells);
    }

    static Object get(Object cells, int index) {
        if (cells instanceof int[] ints) {
            return (long) ints[index];
        } else if (cells instanceof long[] longs) {
            return longs[index];
        } else if (cells instanceof boolean[] booleans) {
            return booleans[index];
        }
        return cells instanceof BigCells big ? big.get(index) : ((ImpArray[]) cells)[index];
    }

    /** Stores an element of the right type. Gives the cells, which are wider ones if it did not fit. */
    static Object set(Object cells, int index, Object element) {
        boolean small = Integers.isSmall(element);
        long value = small ? Integers.toLong(element) : 0;
        if (cells instanceof boolean[] booleans) {
            booleans[index] = (boolean) element;
        } else if (cells instanceof ImpArray[] rows) {
            rows[index] = (ImpArray) element;
        } else if (cells instanceof BigCells big) {
            big.set(index, element);
        } else if (small && cells instanceof long[] longs) {
            longs[index] = value;
        } else if (small && value == (int) value && cells instanceof int[] ints) {
            ints[index] = (int) value;
        } else {
            int capacity = capacity(cells);
            return set(moved(cells, capacity, small ? new long[capacity] : new BigCells(capacity)), index, element);
        }
        return cells;
    }

    static boolean isWider(Object cells, Object than) {
        return width(cells) > width(than);
    }

    /** New cells of the wider of two kinds. */
    static Object widerOf(Object one, Object other, int capacity) {
        return switch (isWider(other, one) ? other : one) {
            case boolean[] _ -> new boolean[capacity];
            case int[] _ -> new int[capacity];
            case long[] _ -> new long[capacity];
            case BigCells _ -> new BigCells(capacity);
            case ImpArray[] _ -> new ImpArray[capacity];
            default -> NONE;
        };
    }

    static Object moved(Object from, int count, Object to) {
        copy(from, count, to, 0);
        return to;
    }

    /** Copies the first of some cells into others that are at least as wide. */
    @SuppressWarnings("SuspiciousSystemArraycopy") // both are arrays of one class
    static void copy(Object from, int count, Object to, int offset) {
        if (count > 0 && from.getClass() == to.getClass() && !(from instanceof BigCells)) {
            System.arraycopy(from, 0, to, offset, count);
        } else if (from instanceof int[] ints && to instanceof long[] longs) {
            for (int i = 0; i < count; i++) {
                longs[offset + i] = ints[i];
            }
        } else {
            for (int i = 0; i < count; i++) {
                ((BigCells) to).set(offset + i, get(from, i));
            }
        }
    }

    static boolean equal(Object one, Object other, int length) {
        if (one == other) {
            return true;
        } else if (one instanceof int[] mine && other instanceof int[] theirs) {
            return Arrays.equals(mine, 0, length, theirs, 0, length);
        } else if (one instanceof long[] mine && other instanceof long[] theirs) {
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
        return cells == NONE ? 0 : cells instanceof long[] ? 2 : cells instanceof BigCells ? 3 : 1;
    }
}
