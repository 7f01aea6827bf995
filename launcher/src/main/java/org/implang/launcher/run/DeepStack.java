package org.implang.launcher.run;

import java.util.List;

/** Threads with room for the deepest recursion. Only as much of a stack as is used takes memory. */
public final class DeepStack {
    /** It has 10 KB for each call. */
    private static final long LARGE = 1L << 30;

    private static final long SMALL = 1L << 26;

    private DeepStack() {}

    /** Where the address space is limited, a recursion meets its limit sooner. */
    public static void start(Runnable task) {
        for (long bytes : List.of(LARGE, SMALL)) {
            try {
                new Thread(null, task, "imp", bytes).start();
                return;
            } catch (OutOfMemoryError _) {
                // Try a smaller one.
            }
        }
        task.run();
    }

    /** A thread for a pool, which has not been started. */
    public static Thread worker(Runnable task) {
        return Thread.ofPlatform().daemon().stackSize(LARGE).name("imp-worker").unstarted(task);
    }
}
