package org.implang.semantics;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first configuration that repeats, in constant memory. It runs ahead of the trace with Brent's algorithm,
 * which has found any cycle by three times the step at which the cycle first closes.
 */
public final class Cycles {
    private final SmallStep rules;
    private Configuration marked;
    private long markedAt;
    private @Nullable Configuration scout;
    private long scoutAt;

    /** Once a cycle is known: its first step, and the step that repeats that one. */
    private long first = -1;

    private long repeat = -1;

    public Cycles(SmallStep rules) {
        this.rules = rules;
        this.marked = rules.start();
        this.scout = marked;
    }

    /** The earlier step whose configuration this step is the first to repeat, or -1. Ask in rising order. */
    public long repeatedBy(long step) {
        while (scout != null && scoutAt <= 3 * step) {
            scout = next(scout);
            scoutAt++;
            if (marked.equals(scout)) {
                locate(scoutAt - markedAt);
                scout = null;
            } else if (scout != null && scoutAt == 2 * markedAt + 1) {
                marked = scout;
                markedAt = scoutAt;
            }
        }
        return step == repeat ? first : -1;
    }

    private void locate(long period) {
        Configuration behind = rules.start();
        Configuration ahead = behind;
        for (long i = 0; i < period; i++) {
            ahead = Objects.requireNonNull(next(ahead));
        }
        for (first = 0; !behind.equals(ahead); first++) {
            behind = Objects.requireNonNull(next(behind));
            ahead = Objects.requireNonNull(next(ahead));
        }
        repeat = first + period;
    }

    private @Nullable Configuration next(Configuration from) {
        try {
            SmallStep.Step step = rules.step(from);
            return step == null ? null : step.to();
        } catch (Stuck _) {
            return null;
        }
    }
}
