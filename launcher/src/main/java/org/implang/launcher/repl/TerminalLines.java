package org.implang.launcher.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.implang.launcher.io.Console;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Lines from a person, with editing, history, completion and colours. */
final class TerminalLines implements Lines {
    /** The lines of a paste come closer together than this, and those of a typist do not. */
    private static final int PASTE_MILLIS = 20;

    private final Console console;
    private final Terminal terminal;
    private final LineReader reader;
    private boolean keepsHistory = true;

    TerminalLines(Console console, Supplier<Set<String>> variables) throws IOException {
        this.console = console;
        // Of JLine's providers, only the one that calls stty works in a native image.
        this.terminal = TerminalBuilder.builder()
                .system(true)
                .provider("exec")
                .dumb(true)
                .encoding(UTF_8)
                .build();
        terminal.handle(Terminal.Signal.INT, _ -> console.interrupt());
        Completion completion = new Completion(variables);
        this.reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(completion)
                .completer(completion)
                .highlighter(new Colours(console.out().style().coloured()))
                .variable(LineReader.HISTORY_FILE, historyFile())
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "")
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_INCREMENTAL, false)
                .option(LineReader.Option.INSERT_TAB, true)
                .build();
    }

    private static Path historyFile() {
        String named = System.getenv("IMP_HISTORY");
        return named != null
                ? Path.of(named)
                : Path.of(
                        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")),
                        ".imp_history");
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
        }
    }

    @Override
    public boolean moreIsComing() {
        try {
            return terminal.reader().peek(PASTE_MILLIS) >= 0;
        } catch (IOException _) {
            return false;
        }
    }

    @Override
    public void remember(String entry) {
        reader.setVariable(LineReader.DISABLE_HISTORY, false);
        reader.getHistory().add(entry);
        try {
            if (keepsHistory) {
                reader.getHistory().save();
            }
        } catch (IOException failure) {
            keepsHistory = false;
            console.error("imp: warning: the history cannot be kept in " + historyFile() + ": " + failure.getMessage());
        }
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
