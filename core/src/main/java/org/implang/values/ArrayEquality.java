package org.implang.values;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One comparison of two arrays. Rows may be shared, so after {@code g = [g, g]} forty times, an array of a few hundred
 * bytes has a million million elements. Shared rows that have proved equal are therefore joined in a union-find
 * structure, and are not compared again.
 */
public final class ArrayEquality {
    /** A shorter row of scalars is compared sooner than it is looked up. */
    private static final int WORTH_REMEMBERING = 64;

    private static final int ELEMENTS_BETWEEN_PAUSES = 1 << 16;

    private final Runnable pause;
    private @Nullable IdentityHashMap<ImpArray, ImpArray> parents;
    private long sincePause;

    /** The pause runs every so often, and may throw to end the comparison. */
    public ArrayEquality(Runnable pause) {
        this.pause = pause;
    }

    public boolean test(ImpArray one, ImpArray other) {
        if (one.length() != other.length()) {
            return false;
        }
        sincePause += one.length() + 1;
        if (sincePause > ELEMENTS_BETWEEN_PAUSES) {
            sincePause = 0;
            pause.run();
        }
        if (!one.hasRows()) {
            return Cells.equal(one.cells(), other.cells(), one.length());
        }
        for (int i = 0; i < one.length(); i++) {
            if (!(other.get(i) instanceof ImpArray row && testRows((ImpArray) one.get(i), row))) {
                return false;
            }
        }
        return true;
    }

    @SuppressWarnings("ReferenceEquality") // the very same row needs no comparing
    private boolean testRows(ImpArray one, ImpArray other) {
        if (!(Ownership.isShared(one) || Ownership.isShared(other))
                || (!one.hasRows() && one.length() < WORTH_REMEMBERING)) {
            return test(one, other);
        }
        IdentityHashMap<ImpArray, ImpArray> known = parents != null ? parents : new IdentityHashMap<>();
        parents = known;
        ImpArray mine = representative(one, known);
        ImpArray theirs = representative(other, known);
        if (mine != theirs) {
            if (!test(one, other)) {
                return false;
            }
            known.put(mine, theirs);
        }
        return true;
    }

    private static ImpArray representative(ImpArray row, IdentityHashMap<ImpArray, ImpArray> parents) {
        ImpArray root = row;
        for (ImpArray parent = parents.get(root); parent != null; parent = parents.get(root)) {
            ImpArray grandparent = parents.get(parent);
            if (grandparent != null) {
                parents.put(root, grandparent);
            }
            root = parent;
        }
        return root;
    }
}
