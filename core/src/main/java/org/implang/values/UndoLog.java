package org.implang.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * The changes that have been made to a {@linkplain Loan lent} array in place. Played backwards, on the array or on a copy, they give an
 * older value. One who makes many changes soon finds the log full, and copies the array like any shared one, which those changes have paid for.
 *
 * <p>An entry is two words. The first is the position of a cell, or one of the negative kinds. The second is the old element, or for a row
 * its place in {@link #kept}. The upper half of a position is one more than its row, or 0 for a cell of the array itself. Where an element
 * has been added, the second word names the row in the same way.
 */
public abstract sealed class UndoLog permits Loan {
    private static final long APPENDED = -1;
    private static final long PREPENDED = -2;
    private static final long POPPED = -3;
    private static final long DEQUEUED = -4;

    /** The second word is a place in {@link #actions}. */
    private static final long ACTION = -5;

    /** A change through the log costs about as much as copying this many cells. */
    public static final int CELLS_PER_CHANGE = 32;

    private static final int MOST_WORDS = 1 << 22;

    /** The log keeps at most this much more of what has been removed than a copy of the array would take. */
    private static final int FEW_BYTES = 4096;

    /** The size of a closed log, which so has no room. A debugger's commands are a run of their own, and find only closed ones. */
    private static final int CLOSED = Integer.MAX_VALUE;

    private long[] log = new long[64];
    private int size = CLOSED;

    /** Each undoes a change, in the array or in a copy of it. */
    private final List<Consumer<ImpArray>> actions = new ArrayList<>(0);

    /** The rows and slices that would be put back. The log holds them, so that nobody changes them in place. */
    private @Nullable Object[] kept = new Object[8];

    private int keptCount;

    /** What those of the actions take, in bytes. The others are short. */
    private long keptBytes;

    private boolean hasActions;
    private ImpArray array = ImpArray.empty();

    UndoLog() {}

    /** A loop lends the very same array again and again, and storing a reference is slow. */
    @SuppressWarnings("ReferenceEquality")
    final void begin(ImpArray lent) {
        size = 0;
        if (array != lent) {
            array = lent;
        }
    }

    final void end() {
        size = CLOSED;
    }

    final ImpArray array() {
        return array;
    }

    /** A point to undo to. */
    final int mark() {
        return size;
    }

    /** Drops the entries since a mark. */
    final void truncate(int mark) {
        size = mark;
    }

    final boolean keepsAny() {
        return hasActions || keptCount > 0;
    }

    final List<Object> kept() {
        return Arrays.stream(kept, 0, keptCount).filter(Objects::nonNull).toList();
    }

    /** Lets go of what it has kept. */
    final void forget() {
        for (; keptCount > 0; keptCount--) {
            Ownership.release(kept[keptCount - 1]);
            kept[keptCount - 1] = null;
        }
        keptBytes = 0;
        actions.clear();
        hasActions = false;
    }

    /** Changes the array or a copy of it. A row that something else has too is copied first. */
    final void undo(ImpArray whole, int mark) {
        for (int entry = size - 2; entry >= mark; entry -= 2) {
            undo(whole, log[entry], log[entry + 1]);
        }
    }

    private void undo(ImpArray whole, long kind, long word) {
        if (kind >= 0) {
            ImpArray owner = owner(whole, (int) (kind >> Integer.SIZE) - 1);
            owner.set((int) kind, element(owner, word));
        } else if (kind == POPPED || kind == DEQUEUED) {
            ImpArray single = ImpArray.ofElements(List.of(element(whole, word)));
            if (kind == POPPED) {
                whole.append(single);
            } else {
                whole.prepend(single);
            }
            Ownership.discard(single);
        } else if (kind == ACTION) {
            actions.get((int) word).accept(whole);
        } else {
            shrink(owner(whole, (int) word - 1), kind == PREPENDED ? 1 : 0, kind == APPENDED ? 1 : 0);
        }
    }

    private Object element(ImpArray owner, long word) {
        if (owner.hasRows()) {
            return Objects.requireNonNull(kept[(int) word]);
        }
        return owner.type() == Type.BOOL_ARRAY ? (Object) (word != 0) : (Object) word;
    }

    /** A row that may be changed in place, or with -1, the whole. */
    private static ImpArray owner(ImpArray whole, int row) {
        if (row < 0) {
            return whole;
        } else if (whole.get(row) instanceof ImpArray old && Ownership.isShared(old)) {
            whole.set(row, old.copy());
        }
        return (ImpArray) whole.get(row);
    }

    private static void shrink(ImpArray grown, int atFront, int atEnd) {
        grown.releaseRowsOutside(atFront, grown.length() - atEnd);
        grown.narrow(atFront, grown.length() - atEnd);
    }

    public final boolean hasRoom() {
        return size < log.length;
    }

    /** Makes room for so many changes, unless copying the array has become the cheaper way. */
    public final boolean makeRoom(long changes) {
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

    private void add(Consumer<ImpArray> action, Object... values) {
        if (keptCount + values.length > kept.length) {
            kept = Arrays.copyOf(kept, 2 * kept.length);
        }
        for (Object value : values) {
            Ownership.retain(value);
            kept[keptCount++] = value;
            keptBytes += value instanceof ImpArray part ? Footprint.ofCells(part) : 0;
        }
        add(ACTION, actions.size());
        actions.add(action);
        hasActions = true;
    }

    /**
     * Notes a cell of the lent array before it is written, if that takes only a few instructions.
     *
     * @param cells those of the array, whose class the caller has told the compiler
     */
    public final boolean tryNoteWrite(ImpArray lent, Object cells, long index) {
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
    public final @Nullable ImpArray tryNoteWrite(ImpArray lent, long rowIndex, long index) {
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
    public final void write(int[] positions, Object element) {
        ImpArray owner = array;
        int level = 0;
        while (level < positions.length - 1
                && owner.get(positions[level]) instanceof ImpArray row
                && !Ownership.isShared(row)
                && row.type().isKnown()) {
            owner = row;
            level++;
        }
        int depth = level;
        int position = positions[level];
        Object old = owner.get(position);
        add(
                whole -> {
                    ImpArray changed = whole;
                    for (int i = 0; i < depth; i++) {
                        changed = owner(changed, positions[i]);
                    }
                    changed.set(position, old);
                },
                old);
        owner.set(
                position,
                level == positions.length - 1 ? element : ((ImpArray) old).with(positions, level + 1, element, false));
    }

    /** Notes that a row, or with -1 the array itself, has grown by one element. There must be room. */
    public final void noteElementAdded(int row, boolean atEnd) {
        add(atEnd ? APPENDED : PREPENDED, row + 1L);
    }

    /** The same for so many elements at its front and at its end. */
    public final void noteGrowth(int row, int atFront, int atEnd) {
        add(whole -> shrink(owner(whole, row), atFront, atEnd));
    }

    /** Notes the one element that {@link ImpArray#narrow} is about to remove, if that takes only a few instructions. */
    public final boolean tryNoteNarrowing(ImpArray lent, Object cells, int from, int to) {
        return to - from == lent.length() - 1 && tryAdd(from == 0 ? POPPED : DEQUEUED, cells, from == 0 ? to : 0);
    }

    /** The same for any elements. It gives false if there is no room. */
    public final boolean noteNarrowing(int from, int to) {
        if (!makeRoom(1)) {
            return false;
        }
        ImpArray head = array.slice(0, from);
        ImpArray tail = array.slice(to, array.length());
        add(
                whole -> {
                    whole.prepend(head);
                    whole.append(tail);
                },
                head,
                tail);
        return true;
    }
}
