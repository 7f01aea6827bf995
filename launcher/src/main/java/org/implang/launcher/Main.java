package org.implang.launcher;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Output;
import org.implang.launcher.io.Status;
import org.implang.launcher.io.UsageException;
import org.implang.values.Faults;

/** The entry point. */
public final class Main {
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(10);

    private Main() {}

    public static void main(String[] args) {
        Console console = Console.system();
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(console, main)));
        // Halting skips the hook, and does not wait for a compilation that is no longer needed.
        Runtime.getRuntime().halt(run(List.of(args), console));
    }

    /** On Ctrl-C, stops the program and gives the main thread time to say where it was. */
    private static void stop(Console console, Thread main) {
        long deadline = System.nanoTime() + TIME_TO_STOP.toNanos();
        try {
            // An interrupt that comes before the program has started is lost, so it is repeated.
            while (console.interruptForExit() && System.nanoTime() < deadline) {
                main.join(50);
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs a command line, and gives its exit status. */
    static int run(List<String> args, Console console) {
        try {
            try {
                return Arguments.parse(args).run(console);
            } finally {
                console.out().flush();
            }
        } catch (UsageException usage) {
            console.error("imp: " + usage.getMessage());
            return Status.USAGE;
        } catch (Output.Failure failure) {
            if (failure.isClosedPipe()) {
                return Status.OK;
            }
            console.error("imp: cannot write the output: " + failure.getMessage());
            return Status.USAGE;
        } catch (OutOfMemoryError _) {
            console.error("imp: LimitExceeded: " + Faults.outOfMemory().summary());
            return Status.LIMIT;
        } catch (RuntimeException | Error fault) {
            StringWriter trace = new StringWriter();
            fault.printStackTrace(new PrintWriter(trace));
            console.error("imp: this is a fault in imp itself; please report it with the program that caused it");
            trace.toString().lines().forEach(console::error);
            return Status.INTERNAL;
        }
    }
}
