package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The REPL in a real pseudo-terminal, which tmux provides. */
@Tag("terminal")
class TerminalIT {
    @TempDir
    Path home;

    private String tmux(String... args) {
        List<String> command = Stream.concat(
                        Stream.of("tmux", "-u", "-S", home.resolve("socket").toString()), Stream.of(args))
                .toList();
        return Imp.process(new ProcessBuilder(command), new byte[0]).out();
    }

    private void start() throws InterruptedException {
        tmux("send-keys", "clear; HOME='" + home + "' '" + Imp.EXECUTABLE + "'; echo status $?", "Enter");
        await("\\Aimp: type.*\nimp>$");
    }

    /** Waits until the screen ends in this pattern. */
    private void await(String pattern) throws InterruptedException {
        Pattern wanted = Pattern.compile(pattern);
        for (int i = 0;
                i < 600
                        && !wanted.matcher(tmux("capture-pane", "-p").stripTrailing())
                                .find();
                i++) {
            Thread.sleep(100);
        }
        assertThat(tmux("capture-pane", "-p").stripTrailing()).containsPattern(wanted);
    }

    private void enter(String line, String pattern) throws InterruptedException {
        tmux("send-keys", "-l", line + " ");
        tmux("send-keys", "Enter");
        await(pattern);
    }

    @BeforeEach
    void openTerminal() {
        tmux("new-session", "-d", "-x", "120", "-y", "100", "bash --norc --noprofile");
    }

    @AfterEach
    void closeTerminal() {
        tmux("kill-server");
    }

    @Test
    void aSession() throws InterruptedException {
        start();
        enter("counter = 0", "\ncounter = 0\nimp>$");
        enter("while counter < 3 {", "\n\\.{4}$");
        enter("counter++ }", "\ncounter = 3\nimp>$");
        assertThat(tmux("capture-pane", "-p", "-e")).containsPattern("\033\\[[0-9;]*35mwhile");
        enter("counter / 0", "(?s)DivisionByZero.*imp>$");
        tmux("send-keys", "1 + coun", "Tab", "Enter");
        await("counter\n4\nimp>$");

        enter("print \"go\"; while True { counter++ }", "\ngo$");
        Thread.sleep(1500);
        tmux("send-keys", "C-c");
        await("(?s)Interrupted.*\ncounter = \\d{4,}\nimp>$");
        enter("counter > 3", "\nTrue\nimp>$");

        tmux("set-buffer", "if False {\n  y = 1;\n}\nelse {\n  y = 2;\n}\n");
        tmux("paste-buffer");
        await("\ny = 2\nimp>$");
        enter("int[5000] long", "more]\nimp>$");
        enter("half = (", "\\.{4}$");
        tmux("send-keys", "C-c");
        await("imp>$");
        enter("6 * 7", "\n42\nimp>$");
        tmux("send-keys", "C-d");
        await("status 0");

        start();
        tmux("send-keys", "Up", "Enter");
        await("6 \\* 7\n42\nimp>$");
    }
}
