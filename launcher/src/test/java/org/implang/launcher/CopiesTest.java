package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that is linear in Python copies next to nothing here, as {@code imp profile} counts it. */
class CopiesTest {
    private static final String FUNCTIONS = """
function bump(a, i) { a[i] += 1; return a; }
function put(a, i, x) { b = a; b[i] = x; return b; }
function push(s, x) { return s ++ [x]; }
function cons(x, s) { return [x] ++ s; }
function pop(s) { return s[..len(s) - 1]; }
function rest(q) { return len(q) == 0 ? q : q[1..]; }
function top(s) { return [[s[len(s) - 1]], s[..len(s) - 1]]; }
function step(state) { cells = state[0]; at = state[1]; cells[at[0]] += 1; at[0] += 1; return [cells, at]; }
function both(a, b, i) { a[i] = 1; b = b ++ [i]; return [a, b]; }
function mark(g, i) { g[i][i] = 1; return g; }
function edge(g, u, v) { g[u] = g[u] ++ [v]; return g; }
""";

    private static long copied(String program) {
        return Imp.run("profile", "--format", "json", "-e", FUNCTIONS + program)
                .json()
                .getAsJsonArray("lines")
                .asList()
                .stream()
                .mapToLong(line -> line.getAsJsonObject().get("copied").getAsLong())
                .sum();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a = bump(a, i);",
                "a = put(bump(a, i), 0, len([i]));",
                "a = put(a, len(a) - 1, a[0]);",
                "a = push(a, i);",
                "a = cons(i, a);",
                "a = pop(push(a, i));",
                "a = rest(a) ++ [i];",
                "a = a[1..] ++ [i];",
                "a = a[..len(a) - 1]; a = a ++ [i];",
                "g = mark(g, i);",
                "g = edge(g, 0, i);",
                "e = e ++ [[]];",
                "a = a ++ [i, i];",
                "a = [i, i] ++ a;",
                "a = push(a, 2 ^ 70 + i);",
                "g[0] = push(g[0], i);",
                "r = g[0]; r[i] = g[1][i] + r[0]; g[0] = r;",
                "r = g[0]; t = r[0]; r[0] = r[i]; r[i] = t; g[0] = r;",
                "r = g[0]; r = r ++ [i]; g[0] = r;",
                "g[0] = g[0][1..]; g[0] = g[0] ++ [i];",
                "r = g[0]; x = r[i]; g[0][i] = x + 1;",
                "int[] r = g[0]; g[0][i] = r[0] + 1;",
                "r = g[0]; if r[i] == 0 { g[0][i] = 1; }",
                "r = g[0]; s = g[1]; x = r[i]; y = s[i]; g[0][i] = y; g[1][i] = x; g[1][0] = x;",
                "b = a; x = b[i]; a[i] = x + 1;",
                "b = a; b[i] = 1; a = b;",
                "b = bump(a, i); a = b;",
                "p = top(a); x = p[0][0]; a = p[1]; a = push(a, x);",
                "p = top(a); a = p[1]; if p[0][0] == 0 { a = a ++ [1]; a[0] = i; }",
                "p = both(a, c, i); a = p[0]; c = p[1];",
                "state = step(state);",
                "p = [a, [i]]; p = step(p); a = p[0];",
                "p = [a, [i]]; a = p[0]; a[i] = 1;"
            })
    void aValueThatIsReplacedIsNotCopied(String command) {
        String body =
                "e = []; int[500] c; state = [c ++ c, [0]]; int[500] a; int[500][500] g; for (i = 0; i < 500; i++) { "
                        + command + " }";
        assertThat(copied(body)).isLessThan(3_000);
        assertThat(copied("function main() { " + body + " } main();")).isLessThan(3_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "r = g[i % 2]; r[i] = 1; if i > 0 { r[i - 1] = 2; } g[i % 2] = r;",
                "r = g[0]; r = bump(r, i); g[0] = r;",
                "b = bump(a, i); a = bump(b, i);",
                "p = top(a); x = p[0][0]; a = p[1]; a = push(a, x);",
                "p = [a, [i]]; p = step(p); a = p[0];",
                "p = [a, [i]]; a = p[0]; a[i] = 1;"
            })
    void aDeadVariableOfAFunctionCausesNoCopy(String command) {
        assertThat(copied("function main() { int[500] a; int[2][500] g; for (i = 0; i < 500; i++) { " + command
                        + " } } main();"))
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "for (k = 0; k < 3; k++) { a[k] += 1; }",
                "for (k = 0; k < len(a); k += 5000) { a[k] += 1; }",
                "for (k = 0; k < len(a); k++) { a[k] += 1; if k == 2 { break; } }",
                "for (k = 0; k < len(a); k++) { a[k] += 1; if k == 2 { return a; } }",
                "for (k = 0; k < len(a) and k < 3; k++) { a[k] += 1; }"
            })
    void aShortLoopOverALongArrayDoesNotCopyIt(String loop) {
        assertThat(copied("function f(a) { " + loop + " return a; }"
                        + " int[20000] a; for (i = 0; i < 5; i++) { a = f(a); }"))
                .isZero();
    }

    @Test
    void aLoopOverAKeptArrayCopiesItOnce() {
        assertThat(copied("int[500] a; b = a; for (k = 0; k < 500; k++) { a[k] = k; }"))
                .isEqualTo(500);
        assertThat(copied("int[3][500] g; h = g; i = 1; for (k = 0; k < 500; k++) { g[i][k] = k; }"))
                .isEqualTo(503);
    }

    @Test
    void aValueThatIsKeptIsCopiedAndShown() {
        assertThat(Imp.run("profile", "-e", "int[500] a;\nfor (i = 0; i < 10; i++) { old = a;\na[i] = 1; x = old[i]; }")
                        .out())
                .contains("Line 3 copied 5,000 cells");
    }

    @Test
    void anErrorInTheCalleeLeavesTheArrayAsItWas() {
        assertThat(Imp.run(
                                "--format",
                                "json",
                                "-e",
                                "function f(a) { a[0] = 9; a = a[1..] ++ [7]; return a ++ [1 / 0]; } a = [1, 2, 3]; for (i = 0; i < 1; i++) { a = f(a); }")
                        .json()
                        .getAsJsonObject("memory")
                        .get("a"))
                .hasToString("[1,2,3]");
    }
}
