package org.implang.launcher.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.implang.launcher.debug.Relay;

/** Passes the engine's and its tools' lines on to standard error, except those of the debug server that would mislead. */
final class ToolNotices extends OutputStream {
    private final PrintStream err;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();

    ToolNotices(PrintStream err) {
        this.err = err;
    }

    @Override
    public synchronized void write(int b) {
        line.write(b);
        if (b == '\n') {
            String text = line.toString(UTF_8);
            line.reset();
            if (Relay.isWorthShowing(text)) {
                err.print(text);
            }
        }
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        for (int i = 0; i < length; i++) {
            write(bytes[offset + i]);
        }
    }
}
