package org.implang.runtime;

import java.time.Duration;
import org.implang.operations.Choices;
import org.implang.syntax.Options;
import org.jspecify.annotations.Nullable;

/** A context's language options. A null timeout means none. */
public record Settings(
        Options options,
        Choices choices,
        long maxSteps,
        @Nullable Duration timeout,
        long maxMemory,
        long maxOutput,
        boolean auditsHolders,
        boolean optimizes) {
    public static final long UNLIMITED = Long.MAX_VALUE;

    public boolean countsSteps() {
        return maxSteps != UNLIMITED;
    }

    public boolean limitsMemory() {
        return maxMemory != UNLIMITED;
    }
}
