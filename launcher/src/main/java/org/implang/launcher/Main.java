package org.implang.launcher;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.graalvm.nativeimage.ImageInfo;
import org.implang.faults.Faults;
import org.implang.launcher.cli.Arguments;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.StandardOutput;
import org.implang.launcher.run.DeepStack;

/** The entry point. */
public final class Main {
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(10);

    private Main() {}

    public static void main(String[] args) {
        if (!hasWorkingDirectory()) {
            System.err.println("imp: the working directory no longer exists; change to one that does");
            Runtime.getRuntime().halt(Status.USAGE);
        }
        NativeMemory.configure();
        Console console = Console.system();
        // Halting skips the hook, and does not wait for a compilation that is no longer needed.
        DeepStack.start(() -> {
            Thread main = Thread.currentThread();
            endOnUncaughtFaults(main);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(console, main)));
            Runtime.getRuntime().halt(run(List.of(args), console));
        });
    }

    /** Memory may run out again while that is being reported, or in the compiler's thread, which the run can do without. So this allocates nothing then. */
    private static void endOnUncaughtFaults(Thread main) {
        byte[] message = outOfMemory().concat(System.lineSeparator()).getBytes(StandardCharsets.UTF_8);
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            boolean isMemory = fault instanceof OutOfMemoryError;
            if (!isMemory) {
                fault.printStackTrace(System.err);
            }
            if (thread.equals(main)) {
                System.err.write(message, 0, isMemory ? message.length : 0);
                Runtime.getRuntime().halt(isMemory ? Status.LIMIT : Status.INTERNAL);
            }
        });
    }

    private static String outOfMemory() {
        return "imp: LimitExceeded: ".concat(Faults.outOfMemory().reason());
    }

    /** Without one, the JDK's file system does not start. */
    private static boolean hasWorkingDirectory() {
        try {
            return System.getProperty("user.dir") != null;
        } catch (Error _) {
            return false;
        }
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
                return Commands.run(Arguments.parse(args), console);
            } finally {
                console.out().close();
            }
        } catch (UsageException usage) {
            console.error("imp: " + usage.getMessage());
            return Status.USAGE;
        } catch (StandardOutput.Failure failure) {
            if (failure.isClosedPipe()) {
                return Status.OK;
            }
            console.error("imp: cannot write the output: " + failure.getMessage());
            return Status.USAGE;
        } catch (RuntimeException | Error fault) {
            if (fault instanceof OutOfMemoryError || hasUsedWholeHeap()) {
                console.error(outOfMemory());
                return Status.LIMIT;
            }
            StringWriter trace = new StringWriter();
            fault.printStackTrace(new PrintWriter(trace));
            console.error("imp: this is a fault in imp itself; please report it with the program that caused it");
            trace.toString().lines().forEach(console::error);
            return Status.INTERNAL;
        }
    }

    /** On the JVM, memory may run out in the compiler, or while a class is initialised. That comes out as some other error. */
    private static boolean hasUsedWholeHeap() {
        Runtime runtime = Runtime.getRuntime();
        return !ImageInfo.inImageRuntimeCode() && runtime.totalMemory() >= runtime.maxMemory() / 10 * 9;
    }
}
