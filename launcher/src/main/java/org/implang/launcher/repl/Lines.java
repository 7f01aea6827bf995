package org.implang.launcher.repl;

import org.jspecify.annotations.Nullable;

/** Where the REPL's lines come from. */
interface Lines extends AutoCloseable {
    /** The user has pressed Ctrl-C at the prompt, to drop the entry. */
    final class Cancelled extends RuntimeException {
        private static final long serialVersionUID = 1;

        Cancelled() {
            super(null, null, false, false);
        }
    }

    /** The next line, or several if they were pasted as one. Null at the end of the input. */
    @Nullable
    String read(String prompt);

    /** Whether more lines are on their way without anybody typing. */
    boolean moreIsComing();

    default void remember(String entry) {}

    @Override
    default void close() {}
}
