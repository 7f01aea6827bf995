package org.implang.runtime;

import java.time.Duration;
import org.implang.syntax.Dialect;
import org.jspecify.annotations.Nullable;

/** A context's language options. A null dialect means detection, and a null timeout none. */
public record Settings(
        @Nullable Dialect dialect, long maxSteps, @Nullable Duration timeout, long maxMemory, long maxOutput) {
    public static final long UNLIMITED = Long.MAX_VALUE;

    public boolean countsSteps() {
        return maxSteps != UNLIMITED;
    }

    public boolean limitsMemory() {
        return maxMemory != UNLIMITED;
    }
}
