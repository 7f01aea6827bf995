package org.implang.launcher.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.implang.launcher.io.Console;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.terminal.Terminal;
import org.jline.terminal.impl.DumbTerminal;
import org.jline.terminal.impl.PosixSysTerminal;
import org.jline.terminal.impl.exec.ExecTerminalProvider;
import org.jline.terminal.spi.Pty;
import org.jline.terminal.spi.SystemStream;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;

/** Lines from a person, with editing, history, completion and colours. */
final class TerminalLines implements Lines {
    /** The lines of a paste come closer together than this, and those of a typist do not. */
    private static final int PASTE_MILLIS = 20;

    private final Console console;
    private final Terminal terminal;
    private final LineReader reader;
    private @Nullable Path history = HistoryFile.path();

    TerminalLines(Console console, Supplier<Set<String>> variables) throws IOException {
        this.console = console;
        this.terminal = open();
        terminal.handle(Terminal.Signal.INT, _ -> console.interrupt());
        keepHistory(HistoryFile::mend);
        Completion completion = new Completion(variables);
        this.reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(completion)
                .completer(completion)
                .highlighter(new Colours(console.out().style().coloured()))
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "")
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_INCREMENTAL, false)
                .option(LineReader.Option.INSERT_TAB, true)
                .build();
        if (history != null) {
            reader.setVariable(LineReader.HISTORY_FILE, history);
        }
        Widget completes = Objects.requireNonNull(reader.getWidgets().get(LineReader.EXPAND_OR_COMPLETE));
        reader.getWidgets().put(LineReader.EXPAND_OR_COMPLETE, () -> {
            // Nobody types the next key this soon, so the tab is part of a paste, unless a macro completes a name and
            // enters it.
            int next = peek();
            if (next >= 0
                    && !((next == '\r' || next == '\n')
                            && Character.isLetter(reader.getBuffer().prevChar()))) {
                reader.getBuffer().write(' ');
                return true;
            }
            return completes.apply();
        });
    }

    /** Of JLine's providers, only the one that calls stty works in a native image. */
    private static Terminal open() throws IOException {
        String type = Objects.requireNonNullElse(System.getenv("TERM"), Terminal.TYPE_DUMB);
        try {
            if (!type.isEmpty() && !type.startsWith(Terminal.TYPE_DUMB)) {
                Pty pty = new SteadyPty(new ExecTerminalProvider().current(SystemStream.Output));
                return new PosixSysTerminal("imp", type, pty, UTF_8, true, Terminal.SignalHandler.SIG_DFL);
            }
        } catch (IOException _) {
            // Without stty there is no line editing, but the REPL still works.
        }
        Terminal dumb = new DumbTerminal(
                "imp",
                Terminal.TYPE_DUMB,
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                UTF_8);
        Signals.register("INT", () -> dumb.raise(Terminal.Signal.INT));
        return dumb;
    }

    private interface HistoryAction {
        void on(Path file) throws IOException;
    }

    private void keepHistory(HistoryAction action) {
        Path file = history;
        try {
            if (file != null) {
                action.on(file);
            }
        } catch (IOException | UncheckedIOException | IllegalArgumentException failure) {
            history = null;
            console.error("imp: warning: the history cannot be kept in " + file + ": " + failure.getMessage());
        }
    }

    /** The history holds whole entries and not their lines, so it is off while a line is read. */
    @Override
    public @Nullable String read(String prompt) {
        reader.setVariable(LineReader.DISABLE_HISTORY, true);
        try {
            return reader.readLine(prompt);
        } catch (UserInterruptException _) {
            throw new Cancelled();
        } catch (EndOfFileException _) {
            return null;
        } finally {
            // JLine cancels a line by interrupting this thread, and may do so once too often.
            Thread.interrupted();
        }
    }

    @Override
    public boolean moreIsComing() {
        return peek() >= 0;
    }

    /** The next key if it comes at once, or else a negative number. */
    private int peek() {
        try {
            return terminal.reader().peek(PASTE_MILLIS);
        } catch (IOException _) {
            return -1;
        }
    }

    @Override
    public void remember(String entry) {
        reader.setVariable(LineReader.DISABLE_HISTORY, false);
        reader.getHistory().add(entry);
        keepHistory(_ -> reader.getHistory().save());
    }

    @Override
    public void close() {
        try {
            terminal.close();
        } catch (IOException failure) {
            console.error("imp: warning: the terminal's settings could not be restored: " + failure.getMessage());
        }
    }
}
