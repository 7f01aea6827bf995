package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every limit holds whatever the program is doing, and leaves a memory that the program really had. */
@Timeout(120)
@Tag("slow")
class StoppingTest {
    private static final String SHARED_ROWS = "g = [1]; h = [1]; for (i = 0; i < 60; i++) { g = [g, g]; h = [h, h]; }";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "while true { i++; a[0] = i; }",
                "while true { for (j = 0; j < 99; j++) { i++; a[0] = i; } }",
                "function f(&i, &a) { while true { i++; a[0] = i; } } f(&i, &a);"
            })
    void aStoppedLoopShowsAMemoryThatItHad(String loop) {
        JsonObject memory = Imp.run("--timeout", "2s", "--format", "json", "-e", "i = 0; a = [0]; " + loop)
                .json()
                .getAsJsonObject("memory");
        assertThat(memory.get("i").getAsLong()
                        - memory.getAsJsonArray("a").get(0).getAsLong())
                .isBetween(0L, 1L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "len([row(), [f(n - 1)]])",
                "len(row() ++ [f(n - 1)])",
                "(row() == [f(n - 1)] ? 1 : 0)",
                "row()[f(n - 1) * 0]",
                "first(row(), f(n - 1))"
            })
    void operandsThatWaitCountAsMemory(String expression) {
        Imp.Result result = Imp.run(
                "--max-memory",
                "16m",
                "-e",
                "function row() { int[200000] a; return a; } function first(a, b) { return b; } function f(n) { return n == 0 ? 0 : "
                        + expression + "; } x = f(100);");
        assertThat(result.status()).isEqualTo(4);
    }

    @Test
    void sharedRowsAreComparedOnce() {
        assertThat(Imp.run("--show", "same", "-e", SHARED_ROWS + " same = g == h;")
                        .out())
                .isEqualTo("same = True\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "json", "original"})
    void anEndlessListingIsCut(String format) {
        Imp.Result result = Imp.run(
                "--format",
                format,
                "--max-output",
                "1k",
                "-e",
                "int[1000] z; g = z; for (i = 0; i < 20; i++) { g = [g, g, g, g]; }");
        assertThat(result.status()).isEqualTo(4);
        assertThat(result.out() + result.err()).contains("cut short");
    }

    @Test
    @ExtendWith(NeedsSolver.class)
    void aProofOfDeepNestingEndsAtItsTimeout() {
        Imp.Result result = Imp.withInput(
                "read x; " + "while x > 0 { ".repeat(990) + "x--; assert x != 77777;" + "}".repeat(990),
                "verify",
                "--timeout",
                "2s",
                "-");
        assertThat(result.status()).isIn(1, 5);
        assertThat(result.err()).doesNotContain("too weak");
    }
}
