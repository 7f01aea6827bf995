package org.implang.launcher.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.implang.explain.output.Style;
import org.implang.explain.output.Text;
import org.implang.launcher.cli.Status;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** The three standard streams, and Ctrl-C. */
public final class Console {
    private static final int MOST_SHOWN = 50;

    private final InputStream in;
    private final StandardOutput out;
    private final PrintStream err;
    private final boolean system;

    private final Object stopping = new Object();
    private volatile @Nullable Runnable stopProgram;
    private volatile boolean exiting;

    private Console(InputStream in, OutputStream out, OutputStream err, boolean system) {
        this.in = in;
        this.system = system;
        boolean terminal = isTerminal(1);
        this.out = new StandardOutput(out, terminal, style(terminal));
        this.err = new PrintStream(err, true, UTF_8);
    }

    public static Console system() {
        return new Console(
                System.in, new FileOutputStream(FileDescriptor.out), new FileOutputStream(FileDescriptor.err), true);
    }

    /** A console on streams that are no terminals. */
    public static Console of(InputStream in, OutputStream out, OutputStream err) {
        return new Console(in, out, err, false);
    }

    /** One with no input, whose output goes nowhere. */
    public static Console silent() {
        return of(InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
    }

    public InputStream in() {
        return in;
    }

    public StandardOutput out() {
        return out;
    }

    public PrintStream err() {
        return err;
    }

    /** Whether a person is typing the input. */
    public boolean isInteractive() {
        return isTerminal(0);
    }

    public boolean errIsTerminal() {
        return isTerminal(2);
    }

    public Style errStyle() {
        return style(errIsTerminal());
    }

    /** Writes a line to standard error, with nothing in it that a terminal would obey. */
    public void error(String line) {
        err.println(Text.printable(line));
    }

    /** Shows a problem, if there is one, after whatever is waiting on standard output. Gives the exit status. */
    public int report(@Nullable Diagnostic problem, SourceText text) {
        if (problem != null) {
            out.flush();
            err.print(Drawing.of(problem, text, errStyle()));
        }
        return Status.of(problem);
    }

    /** Shows diagnostics in turn. Past a screenful or two they are only counted. */
    public void reportAll(List<Diagnostic> problems, SourceText text) {
        problems.stream().limit(MOST_SHOWN).forEach(problem -> report(problem, text));
        if (problems.size() > MOST_SHOWN) {
            error(text.name() + ": note: " + (problems.size() - MOST_SHOWN) + " more are not shown");
        }
    }

    /** Says how to stop the program that is running, or null once none is. It waits for an interrupt that is under way, which would hit what comes next. */
    public void onInterrupt(@Nullable Runnable stop) {
        synchronized (stopping) {
            stopProgram = stop;
        }
    }

    /** Stops the running program, if there is one. */
    public void interrupt() {
        synchronized (stopping) {
            Runnable stop = stopProgram;
            if (stop != null) {
                stop.run();
            }
        }
    }

    /** As {@link #interrupt}, when the process is about to end. Says whether it is worth waiting for a report. */
    public boolean interruptForExit() {
        exiting |= stopProgram != null;
        interrupt();
        return exiting;
    }

    public boolean isExiting() {
        return exiting;
    }

    private static Style style(boolean terminal) {
        return new Style(terminal
                && Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty()
                && !"dumb".equals(System.getenv("TERM")));
    }

    /** Java can only say whether both input and output are terminals. Linux says it of each stream. */
    @SuppressWarnings("SystemConsoleNull") // JDK 25 gives null again when there is no terminal
    private boolean isTerminal(int descriptor) {
        if (!system) {
            return false;
        }
        String target = target(descriptor);
        return target.isEmpty()
                ? System.console() != null
                : target.startsWith("/dev/pts/") || target.startsWith("/dev/tty") || target.equals("/dev/console");
    }

    /** What a file descriptor leads to, or nothing if the system does not say. */
    static String target(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString();
        } catch (IOException | UnsupportedOperationException _) {
            return "";
        }
    }
}
