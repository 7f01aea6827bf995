package org.implang.explore;

import java.util.List;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * What one branch does from one place, up to where another branch could next run.
 *
 * @param next the number of the branch's next {@link Places.Place}
 * @param writes positions in the state, each followed by its new code
 * @param waits whether it stands at a false {@code await}. That is then the problem of its ending
 * @param ending how the whole program ends with it, or null if that goes on
 * @param span the text that its first step has looked at
 */
@SuppressWarnings("ArrayRecordComponent") // moves are never compared
record Move(
        int next,
        int[] writes,
        boolean waits,
        @Nullable Ending ending,
        List<Object> decisions,
        String output,
        Span span) {
    /** An end of the program, with the error if it is one. */
    record Ending(@Nullable Diagnostic problem) {
        static final Ending NORMAL = new Ending(null);
    }

    void write(int[] state) {
        for (int i = 0; i < writes.length; i += 2) {
            state[writes[i]] = writes[i + 1];
        }
    }
}
