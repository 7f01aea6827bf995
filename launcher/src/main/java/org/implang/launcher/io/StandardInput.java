package org.implang.launcher.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.implang.explain.output.Text;
import org.implang.operations.Decisions;
import org.implang.operations.Input;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** The program's input. It prompts a person, and lets a timeout or Ctrl-C end a wait. */
public final class StandardInput extends InputStream implements Input.Owner, Decisions.Owner {
    private Input input;
    private @Nullable Decisions decisions;

    private StandardInput(Input input) {
        this.input = input;
    }

    public static StandardInput of(Input.Origin origin) {
        return new StandardInput(new Input(origin));
    }

    /** A program that itself came from standard input has none. */
    public static StandardInput forProgram(SourceText program, Console console) {
        return of(program.name().equals(TextFiles.STANDARD_INPUT) ? (_, _) -> -1 : new Waiting(console));
    }

    /** Starts again, from these bytes. */
    public void replay(byte[] bytes) {
        input = Input.of(new ByteArrayInputStream(bytes));
    }

    /** Settles the decisions of the runs that follow, in the place of the context's options. */
    public void decide(Decisions given) {
        decisions = given;
    }

    @Override
    public @Nullable Decisions decisions() {
        return decisions;
    }

    @Override
    public Input input() {
        return input;
    }

    /** The language reads through {@link #input} alone. */
    @Override
    public int read() {
        return -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        return -1;
    }

    /** A read of a file descriptor ignores interrupts, so one that may block is left to another thread. */
    private static final class Waiting implements Input.Origin {
        private final Console console;
        private @Nullable FutureTask<Integer> pending;
        private byte[] arriving = new byte[0];

        Waiting(Console console) {
            this.console = console;
        }

        @Override
        public int read(byte[] buffer, String place) throws IOException {
            if (pending == null) {
                if (console.in().available() > 0) {
                    return console.in().read(buffer);
                }
                console.out().flush();
                if (console.isInteractive()) {
                    console.err().print(Text.printable(place) + "? ");
                }
                arriving = new byte[buffer.length];
                pending = new FutureTask<>(() -> console.in().read(arriving));
                Thread.ofPlatform().daemon().start(pending);
            }
            try {
                int count = pending.get();
                pending = null;
                System.arraycopy(arriving, 0, buffer, 0, Math.max(0, count));
                return count;
            } catch (InterruptedException _) {
                throw new InterruptedIOException();
            } catch (ExecutionException failure) {
                throw new IOException(String.valueOf(failure.getCause()), failure);
            }
        }
    }
}
