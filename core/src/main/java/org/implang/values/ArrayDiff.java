package org.implang.values;

import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * How an array differs from the value that one of its holders should still have. That holder is a variable of the top level which the
 * program no longer reads. So the other holder writes in place, and the old value is rebuilt only if the run ends with it.
 */
public final class ArrayDiff {
    /** After so many writes, the writer copies the array like any shared one. */
    private static final int CAPACITY = 64;

    private final int[] positions = new int[CAPACITY];
    private final long[] oldWords = new long[CAPACITY];
    private int size;
    private @Nullable ImpArray array;

    /**
     * Notes a cell before it is written, if that takes only a few instructions.
     *
     * @param cells those of the array, whose class the caller has told the compiler
     */
    @SuppressWarnings(
            "ReferenceEquality") // a loop changes the very same array again and again, and storing a reference is slow
    public boolean tryNoteWrite(ImpArray changed, Object cells, long index) {
        if (size == CAPACITY || !Cells.areWords(cells) || index < 0 || index >= changed.length()) {
            return false;
        }
        if (array != changed) {
            array = changed;
        }
        positions[size] = (int) index;
        oldWords[size++] = Cells.word(cells, (int) index);
        return true;
    }

    /** The variable has been given another value, or the same array as it is now. */
    public void clear() {
        size = 0;
    }

    /** The value that the variable should have, given the one that it holds. */
    public Object undo(Object held) {
        if (size == 0 || held != array) {
            return held;
        }
        ImpArray old = ((ImpArray) held).copy();
        for (int i = size - 1; i >= 0; i--) {
            old.set(positions[i], old.type() == Type.BOOL_ARRAY ? (Object) (oldWords[i] != 0) : (Object) oldWords[i]);
        }
        return old;
    }
}
