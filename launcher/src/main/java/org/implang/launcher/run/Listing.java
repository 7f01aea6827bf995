package org.implang.launcher.run;

import java.time.Duration;
import java.util.Map;
import org.implang.explain.output.Output;
import org.implang.explain.output.Style;
import org.implang.faults.Faults;
import org.implang.faults.Quantities;
import org.implang.launcher.cli.Status;
import org.implang.launcher.io.Console;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Fault;
import org.jspecify.annotations.Nullable;

/**
 * Standard output while a memory is listed. Shared rows can make a small memory endless as text, so a listing obeys
 * Ctrl-C and the run's limits. It has allowances of its own, so that a run which was stopped can still show its memory.
 */
public final class Listing implements Output, AutoCloseable {
    /** However short the time limit, and after Ctrl-C too, a listing may take this long. */
    private static final Duration LEAST_TIME = Duration.ofSeconds(1);

    /** How far a listing may exceed {@code --max-output}, which is meant for what a program prints. */
    private static final long SPARE_CHARACTERS = 16 << 20;

    private static final int CHARACTERS_BETWEEN_CHECKS = 1 << 12;

    private final Console console;
    private final @Nullable Duration timeout;
    private final long maxOutput;
    private final long start = System.nanoTime();
    private long written;
    private long nextCheck = CHARACTERS_BETWEEN_CHECKS;
    private volatile boolean interrupted;
    private @Nullable Fault limit;

    /** The options are those of the language. */
    Listing(Console console, Map<String, String> options) {
        this.console = console;
        String time = options.get("imp.Timeout");
        this.timeout = time == null ? null : Quantities.duration(time);
        String bytes = options.get("imp.MaxOutput");
        this.maxOutput = bytes == null ? Long.MAX_VALUE : Quantities.bytes(bytes);
        console.onInterrupt(() -> interrupted = true);
    }

    @Override
    public void print(String text) {
        console.out().print(text);
        written += text.length();
        if (written >= nextCheck && limit == null) {
            nextCheck = written + CHARACTERS_BETWEEN_CHECKS;
            limit = limitReached();
        }
    }

    private @Nullable Fault limitReached() {
        Duration taken = Duration.ofNanos(System.nanoTime() - start);
        if (written - SPARE_CHARACTERS > maxOutput) {
            return Faults.outputLimit(maxOutput);
        } else if (taken.compareTo(LEAST_TIME) < 0) {
            return null;
        } else if (interrupted) {
            return Faults.interrupted();
        }
        return timeout != null && taken.compareTo(timeout) > 0 ? Faults.timeLimit(timeout) : null;
    }

    @Override
    public boolean isCut() {
        return limit != null;
    }

    /** Why it was cut, or null if it is whole. */
    @Nullable
    Diagnostic problem() {
        return limit == null
                ? null
                : new Diagnostic(
                        limit.kind(),
                        "the listing of the memory is cut short"
                                + (limit.kind() == ErrorKind.INTERRUPTED ? "" : ": " + limit.reason()),
                        "--show lists only some variables, and --quiet none",
                        null);
    }

    /** Says so if it was cut, and gives the exit status. */
    public int reportProblem() {
        Diagnostic problem = problem();
        if (problem != null) {
            console.out().flush();
            console.error("imp: " + problem.kind().label() + ": " + problem.message());
        }
        return Status.of(problem);
    }

    @Override
    public boolean isTerminal() {
        return console.out().isTerminal();
    }

    @Override
    public Style style() {
        return console.out().style();
    }

    @Override
    public void close() {
        console.onInterrupt(null);
    }
}
