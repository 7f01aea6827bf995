package org.implang.values;

import java.util.AbstractList;
import java.util.Arrays;

/**
 * An immutable list whose changed copies share most of it, as a trie of blocks. A step of a program with thousands of variables
 * then copies a few dozen references, and not all of them.
 */
public final class PersistentList<T> extends AbstractList<T> {
    private static final int BITS = 5;
    private static final int MASK = (1 << BITS) - 1;

    private final Object[] root;

    /** How far an index is shifted to choose among the root's children. At 0, they are the elements. */
    private final int shift;

    private final int size;

    private PersistentList(Object[] root, int shift, int size) {
        this.root = root;
        this.shift = shift;
        this.size = size;
    }

    public static <T> PersistentList<T> empty() {
        return new PersistentList<>(new Object[0], 0, 0);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    @SuppressWarnings("unchecked") // the last level holds only elements
    public T get(int index) {
        Object[] block = root;
        for (int level = shift; level > 0; level -= BITS) {
            block = (Object[]) block[(index >> level) & MASK];
        }
        return (T) block[index & MASK];
    }

    /** A copy with another element at an index, which may be one past the end. */
    public PersistentList<T> with(int index, T value) {
        boolean isFull = index >> shift > MASK;
        int level = isFull ? shift + BITS : shift;
        return new PersistentList<>(
                with(isFull ? new Object[] {root} : root, level, index, value), level, Math.max(size, index + 1));
    }

    private static Object[] with(Object[] block, int level, int index, Object value) {
        int at = (index >> level) & MASK;
        Object[] copy = Arrays.copyOf(block, Math.max(block.length, at + 1));
        copy[at] = level == 0
                ? value
                : with(at < block.length ? (Object[]) block[at] : new Object[0], level - BITS, index, value);
        return copy;
    }
}
