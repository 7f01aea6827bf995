package org.implang.launcher.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.implang.launcher.cli.UsageException;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Pipe;
import org.jspecify.annotations.Nullable;

/** A solver as a child process. It ends with this one: at a signal it is killed, and if there is no time for that, it finds its input closed. */
final class SolverProcess implements Pipe, AutoCloseable {
    private static final byte[] END = new byte[0];

    private final List<String> command;
    private final Thread hook = new Thread(this::kill);
    private volatile @Nullable Child child;

    /** A solver that neither reads nor writes must not hold up the proof, so each stream has a thread. */
    private static final class Child {
        final Process process;
        final BlockingQueue<byte[]> questions = new LinkedBlockingQueue<>();
        final BlockingQueue<byte[]> replies = new LinkedBlockingQueue<>(64);
        final List<Thread> threads;
        byte[] reply = new byte[0];
        int position;

        Child(List<String> command) throws IOException {
            process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            threads = List.of(
                    Thread.ofPlatform().daemon().start(this::send),
                    Thread.ofPlatform().daemon().start(this::receive));
        }

        private void send() {
            try (OutputStream out = process.getOutputStream()) {
                while (true) {
                    out.write(questions.take());
                    out.flush();
                }
            } catch (IOException | InterruptedException _) {
                // The reader will find that it has ended.
            }
        }

        private void receive() {
            byte[] buffer = new byte[1 << 13];
            try (InputStream in = process.getInputStream()) {
                for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                    replies.put(Arrays.copyOf(buffer, count));
                }
                replies.put(END);
            } catch (IOException | InterruptedException _) {
                // It has been killed.
            }
        }
    }

    /** Throws a {@link UsageException} if the program cannot be started. */
    SolverProcess(@Nullable String named, Deadline deadline) {
        this.command = command(Objects.requireNonNullElse(named, "z3"), deadline);
        try {
            child = new Child(command);
        } catch (IOException | IllegalArgumentException _) {
            throw new UsageException(
                    (named == null
                                    ? "a proof needs the solver z3, which is not installed"
                                    : "the solver `" + named + "` cannot be started")
                            + "; install Z3 with `sudo apt install z3`, `brew install z3` or `conda install -c conda-forge z3-solver`, or name another solver with --solver");
        }
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** A command is split at spaces, unless it names a file. Z3 is told to read its input, and to give up by itself soon after the deadline. cvc5 is told to take more than one question. */
    private static List<String> command(String text, Deadline deadline) {
        List<String> words = new ArrayList<>(
                new File(text).isFile() ? List.of(text) : List.of(text.strip().split("\\s+", -1)));
        String identity =
                new File(words.getFirst()).getName().matches("z3(\\.exe)?") ? "Z3 version" : version(words, deadline);
        if (identity.contains("Z3 version")) {
            words.addAll(List.of("-in", "-T:" + Math.min(1_000_000, deadline.millisLeft() / 1000 + 2)));
        } else if (identity.toLowerCase(Locale.ROOT).matches("(?s).*\\bcvc[45]\\b.*")) {
            words.addAll(List.of("--incremental", "--lang=smt2"));
        }
        return words;
    }

    /** How a solver answers {@code --version}, since its file may have any name. Empty if it does not. */
    private static String version(List<String> command, Deadline deadline) {
        Process process;
        try {
            process = new ProcessBuilder(Stream.concat(command.stream(), Stream.of("--version"))
                            .toList())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException _) {
            return "";
        }
        try (InputStream in = process.getInputStream()) {
            process.getOutputStream().close();
            process.waitFor(Math.min(deadline.millisLeft() / 2, 5_000), TimeUnit.MILLISECONDS);
            return new String(in.readNBytes(Math.min(in.available(), 200)), UTF_8);
        } catch (IOException _) {
            return "";
        } catch (InterruptedException _) {
            throw new Proofs.Interrupted();
        } finally {
            destroy(process);
        }
    }

    /** The command may be a script that has started the real solver. */
    private static void destroy(Process process) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.toHandle().destroyForcibly();
    }

    @Override
    public void write(String commands) {
        try {
            Child running = child != null ? child : new Child(command);
            child = running;
            Objects.requireNonNull(running).questions.add(commands.getBytes(UTF_8));
        } catch (IOException _) {
            // The next read says so.
        }
    }

    @Override
    public int read(Deadline deadline) throws IOException {
        Child running = child;
        if (running != null && running.position == running.reply.length) {
            try {
                byte[] next = running.replies.poll(deadline.millisLeft(), TimeUnit.MILLISECONDS);
                if (next == null || deadline.hasPassed()) {
                    throw new Silence();
                }
                running.reply = next;
                running.position = 0;
            } catch (InterruptedException _) {
                throw new Proofs.Interrupted();
            }
        }
        if (running == null || running.reply.length == 0) {
            throw new EOFException("it ended without an answer");
        }
        return running.reply[running.position++] & 0xFF;
    }

    @Override
    public void kill() {
        Child running = child;
        child = null;
        if (running != null) {
            destroy(running.process);
            running.threads.forEach(Thread::interrupt);
        }
    }

    @Override
    public void close() {
        kill();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException _) {
            // The process is already ending.
        }
    }
}
