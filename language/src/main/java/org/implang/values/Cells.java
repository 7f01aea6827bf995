package org.implang.values;

/** Allocates and copies the Java arrays behind an {@link ImpArray}, from one width to another. */
final class Cells {
    private Cells() {}

    static int capacity(Object cells) {
        return java.lang.reflect.Array.getLength(cells);
    }

    static boolean isWider(Object cells, Object than) {
        return width(cells) > width(than);
    }

    /** New cells of the wider of two kinds. If neither has a type, they are the untyped ones again. */
    static Object widerOf(Object one, Object other, int capacity) {
        Object kind = isWider(other, one) ? other : one;
        return switch (kind) {
            case boolean[] _ -> new boolean[capacity];
            case int[] _ -> new int[capacity];
            case long[] _ -> new long[capacity];
            case Object[] _ -> new Object[capacity];
            default -> kind;
        };
    }

    static Object moved(Object from, int count, Object to) {
        copy(from, count, to, 0);
        return to;
    }

    /** Copies the first cells of one array into another that is at least as wide. */
    @SuppressWarnings("SuspiciousSystemArraycopy") // both are arrays of one class
    static void copy(Object from, int count, Object to, int offset) {
        if (from.getClass() == to.getClass()) {
            System.arraycopy(from, 0, to, offset, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            long value = from instanceof int[] ints ? ints[i] : ((long[]) from)[i];
            if (to instanceof long[] longs) {
                longs[offset + i] = value;
            } else {
                ((Object[]) to)[offset + i] = value;
            }
        }
    }

    private static int width(Object cells) {
        if (cells instanceof int[] || cells instanceof boolean[]) {
            return 1;
        }
        return cells instanceof long[] ? 2 : cells instanceof Object[] ? 3 : 0;
    }
}
