package org.implang.values;

import org.implang.values.integers.BigInt;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** The cells of an array that has held an integer beyond 64 bits. Its other elements are still read and written without a box. */
public final class BigCells {
    /** A small cell with this value says that the element is in the big cell. If that is null, the element is this very number. */
    public static final long SEE_BIG = Long.MIN_VALUE;

    private final long[] small;
    private final @Nullable BigInt[] big;

    BigCells(int capacity) {
        this.small = new long[capacity];
        this.big = new BigInt[capacity];
    }

    public int capacity() {
        return small.length;
    }

    public long small(int index) {
        return small[index];
    }

    public Object get(int index) {
        BigInt found = small[index] == SEE_BIG ? big[index] : null;
        return found != null ? found : (Object) small[index];
    }

    /** Copies a stretch of other cells into these. */
    void copyFrom(BigCells other, int from, int to, int count) {
        System.arraycopy(other.small, from, small, to, count);
        System.arraycopy(other.big, from, big, to, count);
    }

    public void setSmall(int index, long value) {
        if (small[index] == SEE_BIG) {
            big[index] = null;
        }
        small[index] = value;
    }

    public void set(int index, Object integer) {
        if (integer instanceof BigInt value) {
            small[index] = SEE_BIG;
            big[index] = value;
            BigInt.escaped(value);
        } else {
            setSmall(index, Integers.toLong(integer));
        }
    }
}
