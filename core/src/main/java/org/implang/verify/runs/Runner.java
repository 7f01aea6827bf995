package org.implang.verify.runs;

import java.util.Map;
import org.implang.program.Program;
import org.implang.syntax.Diagnostic;
import org.implang.verify.smt.Deadline;
import org.jspecify.annotations.Nullable;

/** Runs programs with the fast interpreter, which this module cannot see. */
public interface Runner {
    /** A run that has a time limit may take many steps and much memory, and what it prints is dropped. */
    record Budget(long steps, long millis) {
        public static final Budget BRIEF = new Budget(2_000, 0);
        public static final Budget MODEST = new Budget(20_000, 0);

        /** Times are rounded down to powers of two, so that there are only a few budgets. */
        public static Budget until(Deadline limit) {
            return new Budget(0, Long.highestOneBit(Math.max(1, limit.millisLeft())));
        }
    }

    record Ended(@Nullable Diagnostic problem, String output) {}

    Ended run(Program program, Map<String, Object> variables, String input, Budget budget);
}
