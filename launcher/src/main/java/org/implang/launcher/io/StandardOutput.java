package org.implang.launcher.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.implang.explain.output.Output;
import org.implang.explain.output.Style;
import org.jspecify.annotations.Nullable;

/** Standard output, in UTF-8. It is buffered unless it is a terminal, and it never swallows a failed write. */
public final class StandardOutput extends OutputStream implements Output {
    /** A write has failed, so the command is over. */
    public static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure(IOException cause) {
            super(cause.getMessage(), cause, false, false);
        }

        /** The system words the message in the user's language, so the kind of the stream is asked as well. */
        public boolean isClosedPipe() {
            return String.valueOf(getMessage()).toLowerCase(Locale.ROOT).contains("pipe")
                    || Console.target(1).startsWith("pipe:");
        }
    }

    /** Nothing waits in the buffer for longer than this. */
    private static final long LONGEST_WAIT_MILLIS = 40;

    private final OutputStream stream;
    private final Style style;
    private final boolean terminal;
    private final byte[] buffer = new byte[1 << 15];

    /** One thread at a time writes, and fills the buffer with no lock. The timer sends what lies between these two. */
    private final AtomicInteger filled = new AtomicInteger();

    private int sent;
    private volatile boolean timerRuns;
    private volatile @Nullable IOException failure;

    StandardOutput(OutputStream stream, boolean terminal, Style style) {
        this.stream = stream;
        this.terminal = terminal;
        this.style = style;
    }

    @Override
    public boolean isTerminal() {
        return terminal;
    }

    /** Java cannot ask a terminal for its size, but {@code stty} can. */
    @Override
    public int columns() {
        String columns = Objects.requireNonNullElse(System.getenv("COLUMNS"), "");
        try {
            if (terminal && columns.isEmpty()) {
                Process stty = new ProcessBuilder("stty", "size")
                        .redirectInput(new File("/dev/tty"))
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start();
                columns = new String(stty.getInputStream().readAllBytes(), UTF_8)
                        .strip()
                        .replaceFirst(".* ", "");
            }
        } catch (IOException _) {
            // Then the usual width must do.
        }
        return columns.matches("[1-9][0-9]{0,3}") ? Integer.parseInt(columns) : Output.super.columns();
    }

    @Override
    public Style style() {
        return style;
    }

    @Override
    public void print(String text) {
        print(text.getBytes(UTF_8));
    }

    public void print(byte[] bytes) {
        try {
            write(bytes, 0, bytes.length);
        } catch (IOException failed) {
            throw new Failure(failed);
        }
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            int at = filled.get();
            int part = Math.min(length - done, buffer.length - at);
            System.arraycopy(bytes, offset + done, buffer, at, part);
            filled.lazySet(at + part);
            done += part;
            if (at + part == buffer.length) {
                empty();
            }
        }
        if (terminal && length > 0 && bytes[offset + length - 1] == '\n') {
            empty();
        } else if (!timerRuns) {
            timerRuns = true;
            Thread.ofPlatform().daemon().stackSize(1 << 18).start(this::sendFromTimeToTime);
        }
        IOException failed = failure;
        if (failed != null) {
            throw failed;
        }
    }

    private void sendFromTimeToTime() {
        while (timerRuns) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LONGEST_WAIT_MILLIS));
            send();
        }
    }

    private synchronized void send() {
        int end = filled.get();
        try {
            if (end > sent) {
                stream.write(buffer, sent, end - sent);
            }
        } catch (IOException failed) {
            failure = failed;
        }
        sent = end;
    }

    private synchronized void empty() {
        send();
        sent = 0;
        filled.set(0);
    }

    /** Ends the timer, once the command is over. */
    @Override
    public void close() {
        timerRuns = false;
        flush();
    }

    /** Also throws for a write that failed earlier, inside a program. */
    @Override
    public void flush() {
        empty();
        IOException failed = failure;
        if (failed != null) {
            throw new Failure(failed);
        }
    }
}
