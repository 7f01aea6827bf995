package org.implang.launcher.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Standard output, in UTF-8. It is buffered unless it is a terminal, and it never swallows a failed write. */
public final class Output extends OutputStream {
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

    private final OutputStream stream;
    private final Style style;
    private final boolean terminal;
    private @Nullable IOException failure;

    Output(OutputStream stream, boolean terminal, Style style) {
        this.stream = new BufferedOutputStream(stream, 1 << 15);
        this.terminal = terminal;
        this.style = style;
    }

    public boolean isTerminal() {
        return terminal;
    }

    public Style style() {
        return style;
    }

    public void print(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        try {
            write(bytes, 0, bytes.length);
        } catch (IOException failed) {
            throw new Failure(failed);
        }
    }

    public void println(String line) {
        print(line + "\n");
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            stream.write(bytes, offset, length);
            if (terminal && length > 0 && bytes[offset + length - 1] == '\n') {
                stream.flush();
            }
        } catch (IOException failed) {
            failure = failed;
            throw failed;
        }
    }

    /** Also throws for a write that failed earlier, inside a program. */
    @Override
    public void flush() {
        try {
            stream.flush();
        } catch (IOException failed) {
            failure = failed;
        }
        if (failure != null) {
            throw new Failure(failure);
        }
    }
}
