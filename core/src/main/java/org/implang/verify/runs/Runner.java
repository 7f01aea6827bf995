package org.implang.verify.runs;

import java.util.List;
import java.util.Map;
import org.implang.operations.Choices;
import org.implang.program.Program;
import org.implang.syntax.Diagnostic;
import org.implang.verify.smt.Deadline;
import org.jspecify.annotations.Nullable;

/** Runs programs with the fast interpreter, which this module cannot see. */
public interface Runner {
    /**
     * What a run may spend. It is counted in steps, so that a busy machine gets the same results.
     *
     * @param millis the last resort, for steps on huge numbers. A budget with none allows too little memory for those
     */
    record Budget(long steps, long millis) {
        public static final Budget BRIEF = new Budget(2_000, 0);
        public static final Budget MODEST = new Budget(20_000, 0);
        public static final Budget LONG = new Budget(2_000_000, 1_024);

        /** For a program that has just one run. Times are rounded down to powers of two, so that there are only a few budgets. */
        public static Budget until(Deadline limit) {
            return new Budget(Long.MAX_VALUE, Long.highestOneBit(Math.max(1, limit.millisLeft())));
        }
    }

    /** What a run takes from outside, besides its variables. */
    record World(String input, Choices choices) {}

    record Ended(@Nullable Diagnostic problem, String output, Map<String, Object> memory, List<Object> decisions) {}

    /** It leaves the memory out, and under a budget with a time, the output too. */
    Ended run(Program program, Map<String, Object> variables, World world, Budget budget);

    /** The same with all that a user would see. */
    Ended observe(Program program, Map<String, Object> variables, World world, Budget budget);
}
