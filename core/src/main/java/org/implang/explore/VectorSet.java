package org.implang.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers vectors of natural numbers, in the order in which they are first added. Each number takes as few bytes as hold it, which is
 * nearly always one. No vector may be the start of another.
 */
final class VectorSet {
    /** Positions are {@code int}s. */
    static final long MOST_BYTES = 2_000_000_000L;

    private static final int LONGEST_NUMBER = 5;

    private final int pieceBits;
    private final byte[] encoded;
    private final List<byte[]> pieces = new ArrayList<>();
    private final IntList starts = new IntList();
    private int end;

    /** Open addressing. An entry has a vector's hash in its upper half, so that a probe seldom reads a vector, and its number plus one below. */
    private long[] table = new long[1 << 6];

    VectorSet(int longest) {
        this.encoded = new byte[LONGEST_NUMBER * longest];
        this.pieceBits = Math.max(15, Integer.SIZE - Integer.numberOfLeadingZeros(encoded.length));
    }

    int size() {
        return starts.size();
    }

    long bytes() {
        return end + starts.bytes() + (long) Long.BYTES * table.length;
    }

    /** The number of the vector that has the first {@code length} of these elements. It is {@link #size} - 1 if the vector is new. */
    int add(int[] vector, int length) {
        return lookUp(vector, length, true);
    }

    /** -1 if it has not been added. */
    int find(int[] vector, int length) {
        return lookUp(vector, length, false);
    }

    private int lookUp(int[] vector, int length, boolean adds) {
        int bytes = 0;
        long mixed = 0;
        for (int i = 0; i < length; i++) {
            int rest = vector[i];
            mixed = mixed * 0x2545F4914F6CDD1DL + rest;
            for (; rest >>> 7 != 0; rest >>>= 7) {
                encoded[bytes++] = (byte) (rest | 0x80);
            }
            encoded[bytes++] = (byte) rest;
        }
        int hash = (int) (((mixed ^ (mixed >>> 29)) * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
        int at = hash & (table.length - 1);
        for (; table[at] != 0; at = (at + 1) & (table.length - 1)) {
            if ((int) (table[at] >>> Integer.SIZE) == hash && isAt(starts.get((int) table[at] - 1), bytes)) {
                return (int) table[at] - 1;
            }
        }
        if (!adds) {
            return -1;
        }
        store(bytes);
        table[at] = (long) hash << Integer.SIZE | size();
        if (size() > table.length - table.length / 4) {
            grow();
        }
        return size() - 1;
    }

    private boolean isAt(int position, int bytes) {
        byte[] piece = pieces.get(position >> pieceBits);
        int start = position & (piece.length - 1);
        return start + bytes <= piece.length && Arrays.equals(piece, start, start + bytes, encoded, 0, bytes);
    }

    private void store(int bytes) {
        if (end + bytes > pieces.size() << pieceBits) {
            end = pieces.size() << pieceBits;
            pieces.add(new byte[1 << pieceBits]);
        }
        System.arraycopy(encoded, 0, pieces.getLast(), end & ((1 << pieceBits) - 1), bytes);
        starts.add(end);
        end += bytes;
    }

    private void grow() {
        long[] larger = new long[2 * table.length];
        for (long entry : table) {
            int at = (int) (entry >>> Integer.SIZE) & (larger.length - 1);
            while (entry != 0 && larger[at] != 0) {
                at = (at + 1) & (larger.length - 1);
            }
            larger[at] |= entry;
        }
        table = larger;
    }

    /** Fills an array with a vector of just its length. */
    int[] get(int number, int[] into) {
        byte[] piece = pieces.get(starts.get(number) >> pieceBits);
        int at = starts.get(number) & (piece.length - 1);
        for (int i = 0; i < into.length; i++) {
            int value = 0;
            int shift = 0;
            for (; piece[at] < 0; shift += 7) {
                value |= (piece[at++] & 0x7F) << shift;
            }
            into[i] = value | piece[at++] << shift;
        }
        return into;
    }
}
