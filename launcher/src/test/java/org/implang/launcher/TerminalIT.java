package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The REPL in a real pseudo-terminal, which tmux provides. */
@Tag("terminal")
@Tag("slow")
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
        start("");
    }

    private void start(String environment) throws InterruptedException {
        tmux(
                "send-keys",
                "cd '" + home + "'; clear; " + environment + " HOME='" + home + "' '" + Imp.EXECUTABLE
                        + "'; echo status $?",
                "Enter");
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

    @Test
    void aCompleteIfRunsAtOnceAndAPastedTabIsASpace() throws InterruptedException {
        start();
        enter("x = 3", "\nx = 3\nimp>$");
        enter("if x == 3 { y = 99 }", "\ny = 99\nimp>$");
        tmux("set-buffer", "w\t= 5;\n");
        tmux("paste-buffer");
        await("\nw = 5\nimp>$");
        enter("read n", "\nn\\?$");
        enter("12", "\nn = 12\nimp>$");
    }

    @Test
    void tabAfterLoadOffersFilesAndTheTildeIsHome() throws Exception {
        Files.writeString(home.resolve("01-sum.imp"), "s = 5;");
        start();
        tmux("send-keys", "load 01", "Tab");
        await("01-sum.imp$");
        tmux("send-keys", "Enter");
        await("\ns = 5\nimp>$");
        enter("s = 0", "\ns = 0\nimp>$");
        enter(":l ~/01-sum.imp", "\ns = 5\nimp>$");
        enter(":q", "status 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "TERM=dumb"})
    void ctrlCHeldDownEndsOnlyTheLoop(String environment) throws InterruptedException {
        start(environment);
        enter("print 1; i = 0; while True { i++ }", "\n1$");
        tmux(Stream.concat(Stream.of("send-keys"), Stream.generate(() -> "C-c").limit(3))
                .toArray(String[]::new));
        for (int i = 0; i < 60; i++) {
            tmux("send-keys", "C-c");
        }
        Thread.sleep(1000);
        enter("i > 0", "True\nimp>$");
    }

    @Test
    void aHistoryWithAStrayByteOpensWhole() throws Exception {
        Files.write(
                home.resolve(".imp_history"),
                "1700000000000:6 * 7\n1700000000001:città = 1\n".getBytes(StandardCharsets.ISO_8859_1));
        start();
        tmux("send-keys", "Up", "Up", "Enter");
        await("\n42\nimp>$");
        assertThat(Files.readString(home.resolve(".imp_history")))
                .startsWith("1700000000000:6 * 7\n1700000000001:città = 1\n");
    }

    @Test
    void readPromptsOnlyWhenItMustAndCtrlCEndsTheWait() throws InterruptedException {
        tmux(
                "send-keys",
                "clear; '" + Imp.EXECUTABLE + "' -e 'read a, b; print a + b; read c'; echo status $?",
                "Enter");
        await("\\Aa\\?$");
        enter("1 2", "\n3\nc\\?$");
        tmux("send-keys", "C-c");
        await("(?s)Interrupted.*b = 2\n.*");
    }
}
