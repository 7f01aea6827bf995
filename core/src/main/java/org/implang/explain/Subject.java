package org.implang.explain;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.implang.faults.Faults;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Unparser;
import org.implang.semantics.Setting;
import org.implang.syntax.Fault;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** A program to explain, and how far to go. A null timeout is none. */
public record Subject(
        Setting setting, long maxSteps, @Nullable Duration timeout) {
    public static final long DEFAULT_STEPS = 10_000;

    public SourceText text() {
        return setting.program().text();
    }

    public Printer printer() {
        return Printer.like(setting.program().syntax());
    }

    /** Statements on one line, in the program's own spellings. */
    public String line(List<Statement> statements, int width) {
        return printer().line(Unparser.AS_WRITTEN.block(statements), width);
    }

    public String expression(Expression expression, int width) {
        return Unparser.text(expression, setting.program().dialect(), width);
    }

    /** Starts the clock. The function takes the number of steps so far, and gives the limit that forbids one more. */
    public LongFunction<Optional<Fault>> limits() {
        long start = System.nanoTime();
        return steps -> {
            if (steps >= maxSteps) {
                return Optional.of(Faults.limit(
                        Faults.stepLimit(maxSteps).reason(),
                        "to go further, raise it: --max-steps " + Math.max(10, 10 * maxSteps)));
            }
            return timeout != null && System.nanoTime() - start > timeout.toNanos()
                    ? Optional.of(Faults.timeLimit(timeout))
                    : Optional.empty();
        };
    }
}
