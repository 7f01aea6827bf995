package org.implang.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * Lets {@code a = f(a)} change the array in place, though an error in {@code f} must still show the old {@code a}.
 *
 * <p>The variable stays a holder, and so the array counts as shared. But while the command runs, whoever else holds it alone may change it
 * through this undo log. If the command fails, the log is played backwards. A callee that makes many changes soon finds the log full, and
 * copies the array like any shared one, which those changes have paid for. A run has one loan at a time.
 */
public final class Loan {
    /** An entry is two words. The first is the position of a cell or one of these, and the second is an old element,
     * or for a row its place in {@link #kept}.
     * The upper half of a position is one more than its row, or 0 for a cell of the array itself. Where an element has been added,
     * the second word names the row in the same way. */
    private static final long APPENDED = -1;

    private static final long PREPENDED = -2;
    private static final long POPPED = -3;
    private static final long DEQUEUED = -4;

    /** The entry stands for the last of the {@link #actions}. */
    private static final long ACTION = -5;

    /** A change through the log costs about as much as copying this many cells. */
    public static final int CELLS_PER_CHANGE = 32;

    private static final int MOST_WORDS = 1 << 22;

    /** The log keeps at most this much more of what has been removed than a copy of the array would take. */
    private static final int FEW_BYTES = 4096;

    private long[] log = new long[64];
    private int size;
    private final List<Runnable> actions = new ArrayList<>(0);

    /** The rows and slices that would be put back. The log holds them, so that nobody changes them in place. */
    private @Nullable Object[] kept = new Object[8];

    private int keptCount;

    /** What those of the actions take, in bytes. The others are short. */
    private long keptBytes;

    private boolean hasActions;
    private boolean isOpen;
    private ImpArray array = ImpArray.empty();

    public boolean isOpen() {
        return isOpen;
    }

    /** Lends an array that its holder is about to replace, unless it is shared or another loan is open. */
    @SuppressWarnings(
            "ReferenceEquality") // a loop lends the very same array again and again, and storing a reference is slow
    public void open(ImpArray lent) {
        if (!isOpen && !Ownership.isShared(lent) && lent.type().isKnown()) {
            Ownership.lend(lent);
            isOpen = true;
            if (array != lent) {
                array = lent;
            }
        }
    }

    /** Ends the loan and keeps the changes. The caller must then discard the array that it gives, and {@link #forget} the rest. */
    public ImpArray close() {
        Ownership.endLoan(array);
        isOpen = false;
        size = 0;
        return array;
    }

    public boolean hasMoreToForget() {
        return hasActions || keptCount > 0;
    }

    public void forget() {
        for (; keptCount > 0; keptCount--) {
            Ownership.release(kept[keptCount - 1]);
            kept[keptCount - 1] = null;
        }
        keptBytes = 0;
        actions.clear();
        hasActions = false;
    }

    /** Ends the loan with the array as it was. */
    public void rollBack() {
        for (; size > 0; size -= 2) {
            undo(log[size - 2], log[size - 1]);
        }
        close();
        forget();
    }

    private void undo(long kind, long word) {
        ImpArray owner = owner(kind >> Integer.SIZE);
        if (kind >= 0) {
            owner.set((int) kind, element(owner, word));
        } else if (kind == POPPED) {
            array.append(ImpArray.ofElements(List.of(element(array, word))));
        } else if (kind == DEQUEUED) {
            array.prepend(ImpArray.ofElements(List.of(element(array, word))));
        } else if (kind == ACTION) {
            actions.removeLast().run();
        } else {
            shrink(owner(word), kind == PREPENDED ? 1 : 0, kind == APPENDED ? 1 : 0);
        }
    }

    private Object element(ImpArray owner, long word) {
        if (owner.hasRows()) {
            return Objects.requireNonNull(kept[(int) word]);
        }
        return owner.type() == Type.BOOL_ARRAY ? (Object) (word != 0) : (Object) word;
    }

    private ImpArray owner(long rowPlusOne) {
        return rowPlusOne > 0 ? (ImpArray) array.get((int) rowPlusOne - 1) : array;
    }

    private static void shrink(ImpArray grown, int atFront, int atEnd) {
        grown.releaseRowsOutside(atFront, grown.length() - atEnd);
        grown.narrow(atFront, grown.length() - atEnd);
    }

    public boolean hasRoom() {
        return size < log.length;
    }

    /** Makes room for so many changes, unless copying the array has become the cheaper way. */
    public boolean makeRoom(long changes) {
        long cells = (long) array.length()
                * (array.hasRows() && array.length() > 0 ? CELLS_PER_CHANGE + ((ImpArray) array.get(0)).length() : 1);
        long words = size + 2 * changes;
        if (keptBytes > FEW_BYTES + cells * Long.BYTES) {
            return false;
        } else if (words > log.length && words <= Math.min(2 * cells / CELLS_PER_CHANGE, MOST_WORDS)) {
            log = Arrays.copyOf(log, (int) Math.max(words, 2L * log.length));
        }
        return words <= log.length;
    }

    private void add(long kind, long word) {
        log[size] = kind;
        log[size + 1] = word;
        size += 2;
    }

    private void add(Runnable action, Object... values) {
        if (keptCount + values.length > kept.length) {
            kept = Arrays.copyOf(kept, 2 * kept.length);
        }
        for (Object value : values) {
            Ownership.retain(value);
            kept[keptCount++] = value;
            keptBytes += value instanceof ImpArray part ? Footprint.ofCells(part) : 0;
        }
        actions.add(action);
        hasActions = true;
        add(ACTION, 0);
    }

    /**
     * Notes a cell of the lent array before it is written, if that takes only a few instructions.
     *
     * @param cells those of the array, whose class the caller has told the compiler
     */
    public boolean tryNoteWrite(ImpArray lent, Object cells, long index) {
        return index >= 0 && index < lent.length() && tryAdd(index, cells, (int) index);
    }

    /** Adds an entry with an element, if that is a word, or a short row of words. */
    private boolean tryAdd(long kind, Object cells, int position) {
        if (!hasRoom()) {
            return false;
        } else if (Cells.areWords(cells)) {
            add(kind, Cells.word(cells, position));
            return true;
        }
        if (!(Cells.plain(cells) instanceof ImpArray[] rows) || keptCount == kept.length) {
            return false;
        }
        ImpArray row = rows[Cells.start(cells) + position];
        if (row.length() > CELLS_PER_CHANGE || !(Cells.areWords(row.cells()) || row.cells() == Cells.NONE)) {
            return false;
        }
        Ownership.addHolder(row);
        add(kind, keptCount);
        kept[keptCount++] = row;
        return true;
    }

    /** The same for a cell of a row. It gives the row, if that may now be written in place. */
    public @Nullable ImpArray tryNoteWrite(ImpArray lent, long rowIndex, long index) {
        if (!hasRoom() || !(lent.cells() instanceof ImpArray[] rows) || rowIndex < 0 || rowIndex >= lent.length()) {
            return null;
        }
        ImpArray row = rows[(int) rowIndex];
        if (Ownership.isShared(row) || !Cells.areWords(row.cells()) || index < 0 || index >= row.length()) {
            return null;
        }
        add((rowIndex + 1) << Integer.SIZE | index, Cells.word(row.cells(), (int) index));
        return row;
    }

    /** {@link ImpArray#with}, in place. There must be room. */
    public void write(int[] positions, Object element) {
        ImpArray owner = array;
        int level = 0;
        while (level < positions.length - 1
                && owner.get(positions[level]) instanceof ImpArray row
                && !Ownership.isShared(row)
                && row.type().isKnown()) {
            owner = row;
            level++;
        }
        ImpArray changed = owner;
        int position = positions[level];
        Object old = owner.get(position);
        add(() -> changed.set(position, old), old);
        owner.set(
                position,
                level == positions.length - 1 ? element : ((ImpArray) old).with(positions, level + 1, element, false));
    }

    /** Notes that a row, or with -1 the array itself, has grown by one element. There must be room. */
    public void noteElementAdded(int row, boolean atEnd) {
        add(atEnd ? APPENDED : PREPENDED, row + 1L);
    }

    /** Notes that the array, or one of its rows, has grown by so many elements at its front and at its end. There must be room. */
    public void noteGrowth(ImpArray grown, int atFront, int atEnd) {
        add(() -> shrink(grown, atFront, atEnd));
    }

    /** Notes the one element that {@link ImpArray#narrow} is about to remove, if that takes only a few instructions. */
    public boolean tryNoteNarrowing(ImpArray lent, Object cells, int from, int to) {
        return to - from == lent.length() - 1 && tryAdd(from == 0 ? POPPED : DEQUEUED, cells, from == 0 ? to : 0);
    }

    /** The same for any elements. It gives false if there is no room. */
    public boolean noteNarrowing(int from, int to) {
        if (!makeRoom(1)) {
            return false;
        }
        ImpArray head = array.slice(0, from);
        ImpArray tail = array.slice(to, array.length());
        add(
                () -> {
                    array.prepend(head);
                    array.append(tail);
                },
                head,
                tail);
        return true;
    }
}
