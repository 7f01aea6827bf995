package org.implang.launcher.repl;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.spi.Pty;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/** A terminal that is set up through {@code stty}. Ctrl-C kills that child too, so each call is tried until it gets through. */
record SteadyPty(Pty pty) implements Pty {
    private static final int TRIES = 200;

    private interface Call<T> {
        T run() throws IOException;
    }

    private static <T> T persistently(Call<T> call) throws IOException {
        boolean interrupted = false;
        try {
            for (int tries = 1; ; tries++) {
                interrupted |= Thread.interrupted();
                try {
                    return call.run();
                } catch (IOException killed) {
                    if (tries == TRIES) {
                        throw killed;
                    }
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public Attributes getAttr() throws IOException {
        return persistently(pty::getAttr);
    }

    /** A read must wait for a byte: a plain stream takes one that times out for the end. */
    @Override
    public void setAttr(Attributes wanted) throws IOException {
        Attributes attributes = new Attributes(wanted);
        attributes.setControlChar(Attributes.ControlChar.VMIN, 1);
        attributes.setControlChar(Attributes.ControlChar.VTIME, 0);
        persistently(() -> {
            pty.setAttr(attributes);
            return attributes;
        });
    }

    @Override
    public Size getSize() throws IOException {
        return persistently(pty::getSize);
    }

    @Override
    public void setSize(Size size) throws IOException {
        pty.setSize(size);
    }

    /** JLine's own stream changes the terminal's settings to read with a timeout, and then waits for a whole line anyway. */
    @Override
    public InputStream getSlaveInput() {
        return new FileInputStream(FileDescriptor.in);
    }

    @Override
    public OutputStream getSlaveOutput() throws IOException {
        return pty.getSlaveOutput();
    }

    @Override
    public InputStream getMasterInput() throws IOException {
        return pty.getMasterInput();
    }

    @Override
    public OutputStream getMasterOutput() throws IOException {
        return pty.getMasterOutput();
    }

    @Override
    public SystemStream getSystemStream() {
        return pty.getSystemStream();
    }

    @Override
    public TerminalProvider getProvider() {
        return pty.getProvider();
    }

    @Override
    public void close() throws IOException {
        pty.close();
    }
}
