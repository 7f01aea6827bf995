package org.implang.explore;

import java.util.Arrays;

/** A list of integers in pieces, so that growing neither copies it nor leaves garbage behind. */
final class IntList {
    private static final int BITS = 12;
    private static final int MASK = (1 << BITS) - 1;

    private int[][] pieces = new int[1][];
    private int size;

    void add(int value) {
        int piece = size >> BITS;
        pieces = piece < pieces.length ? pieces : Arrays.copyOf(pieces, 2 * piece);
        if (pieces[piece] == null) {
            pieces[piece] = new int[MASK + 1];
        }
        pieces[piece][size++ & MASK] = value;
    }

    int get(int index) {
        return pieces[index >> BITS][index & MASK];
    }

    int removeLast() {
        return get(--size);
    }

    int size() {
        return size;
    }

    long bytes() {
        return (long) Integer.BYTES * size;
    }
}
