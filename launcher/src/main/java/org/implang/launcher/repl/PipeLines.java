package org.implang.launcher.repl;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import org.implang.launcher.cli.UsageException;
import org.implang.parser.decoding.Encodings;
import org.implang.syntax.Limits;
import org.jspecify.annotations.Nullable;

/** Lines from a pipe or a file, with no prompts. Each is read only when it is needed, so a program can converse. */
final class PipeLines implements Lines {
    private final BufferedInputStream in;
    private final Deque<String> decoded = new ArrayDeque<>();
    private boolean started;

    PipeLines(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    @Override
    public @Nullable String read(String prompt) {
        try {
            if (decoded.isEmpty()) {
                byte[] bytes = !started && isUtf16() ? in.readNBytes(Limits.TEXT_LENGTH + 2) : line();
                started = true;
                Encodings.decode(bytes).lines().forEach(decoded::add);
            }
            return decoded.poll();
        } catch (IOException failure) {
            throw new UsageException("standard input cannot be read: " + failure.getMessage());
        }
    }

    /** UTF-16 cannot be split at a byte, so it is read whole. */
    private boolean isUtf16() throws IOException {
        in.mark(2);
        int first = in.read();
        boolean wide = first == 0 || first >= 0xFE || (first > ' ' && in.read() == 0);
        in.reset();
        return wide;
    }

    private byte[] line() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int b = 0; b != '\n' && (b = in.read()) >= 0; ) {
            line.write(b);
            if (line.size() > Limits.TEXT_LENGTH) {
                throw new UsageException(
                        "a line of standard input is longer than the limit of " + (Limits.TEXT_LENGTH >> 20) + " MiB");
            }
        }
        return line.toByteArray();
    }

    @Override
    public boolean moreIsComing() {
        return true;
    }
}
