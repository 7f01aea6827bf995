package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Value;
import org.implang.parser.Parser;
import org.implang.syntax.Dialect;
import org.implang.testing.Ending;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways by which arguments avoid an allocation: staged integers, bare arrays, and calls with all their arguments staged. */
class CallingConventionTest {
    /** It makes a recursive function too large to be inlined. */
    private static final String BULK = "w = 0;" + " w = (w * 3 + n) % 1000;".repeat(25);

    private static void assertEndsAsTheRulesSay(String text) {
        try (Engine engine = Engine.newBuilder("imp")
                .option("engine.Compilation", "false")
                .logHandler(OutputStream.nullOutputStream())
                .build()) {
            assertThat(Nodes.run(engine, text, Dialect.IMP, Map.of()))
                    .isEqualTo(Ending.ofBigSteps(Parser.parse(text, Dialect.IMP), false));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function swap(&a, &b) { t = a; a = b; b = t; } x = 1; y = 2^40; swap(&x, &y); swap(&x, &x);",
                "function swap(&a, &b) { t = a; a = b; b = t; } x = 1; y = [2]; swap(&x, &y); z = True; swap(&y, &z);",
                "function up(&a) { a = a * 2^40; } x = 1; up(&x); up(&x); up(&x);",
                "function one(&a) { a = 1; } function two(&a) { b = 7; one(&b); a += b; one(&b); } x = 1; two(&x);",
                "function fail(&a, n) { a++; if n > 0 { fail(&a, n - 1); } a = a / 0; } x = 0; fail(&x, 3);",
                "function typed(bool &a) { a = True; } x = 5; typed(&x);",
                "function flag(&a) { a = True; } int x = 5; flag(&x);",
                "function inc(&a, &b) { a++; b += 10; } v = [1, 2]; w = v; inc(&v[0], &v[1]); inc(&v[0], &v[0]);",
                "function both(&a, &b) { a[0] = 1; b[1] = 2; } x = [0, 0]; y = x; both(&x, &y); z = x; both(&z, &z);",
                "function both(&a, &b) { a[0] = 1; b[0] = 2; a = b; } x = [0]; y = x; both(&x, &y); x[0] = 3;",
                "function f(a, b) { return a == 0 ? b : f(a - 1, f(0, b) * 2^30); } x = f(5, 1);"
            })
    void anArgumentMayChangeItsKind(String text) {
        assertEndsAsTheRulesSay(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a, b, n - 1",
                "b, a, n - 1",
                "a ++ [n], b, n - 1",
                "a, n % 2 == 0 ? a : b, n - 1",
                "a, n, n - 1",
                "n > 1, a, n - 1",
                "2^70 + n, b, n - 1"
            })
    void aRecursionMayPassOtherValuesThanItGot(String arguments) {
        assertEndsAsTheRulesSay("function f(a, b, n) { " + BULK + " print a, b; if n > 0 { f(" + arguments + "); f("
                + arguments + "); } } f([1], [2], 3);");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = row([[1], [2]], 1); x[0] = 5;",
                "g = [[[1]], [[2]]]; x = row(g ++ g, 3); x[0][0] = 5;",
                "g = [[1], [2]]; x = down(g, 3); x[0] = 5; g[1][0] = 6;",
                "g = [[1], [2]]; g = [down(g, 2)]; g[0][0] = 3;",
                "function set(r, g) { g[0][0] = 9; print r[0]; return g; } g = [[1]]; g = set(g[0], g);",
                "function set(r, &g) { g[0] = 9; print down([[0], [0]], 1), r[0]; } g = [1]; set(g, &g);",
                "function count(int[][] g) { return len(g); } function any(g) { return count(g); } e = [[]]; x = any(e); y = any([]);",
                "function unused(n) { return 0; } function pass(n) { return unused(n); } b = 2^200; x = pass(b); b = b + 1;",
                "g = [[1]]; x = down(g, 2);"
            })
    void aParameterThatIsOnlyLookedIntoIsBorrowed(String commands) {
        assertEndsAsTheRulesSay("function row(g, i) { return g[i]; }"
                + " function down(g, n) { if n == 0 { return row(g, 1); } return down(g, n - 1); } " + commands);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function f(int[] a) { return g(a); }",
                "function f(int[] a) { a = []; return g(a); }",
                "function f(int[] a) { bool[2] a; return g(a); }",
                "function f(int[] a) { a = []; return h(&a); }",
                "function f(int[] a) { bool[] a = []; return h(&a); }",
                "function f(int[] a) { return flags(a); }"
            })
    void aParameterThatIsPassedOnMayHaveAnotherType(String function) {
        assertEndsAsTheRulesSay("function g(int[] b) { return b ++ [1]; } function flags(bool[] b) { return b; }"
                + " function h(int[] &b) { b = b ++ [1]; return b; } " + function + " x = f([]); y = f([2]);");
    }

    @Test
    void aRecursionServesOneRunAfterAnother() {
        try (Engine engine = Polyglots.compiling(OutputStream.nullOutputStream());
                Context context = Context.newBuilder("imp").engine(engine).build()) {
            context.eval("imp", "function f(n) { " + BULK + " return n < 2 ? n : f(n - 1) + f(n - 2); }");
            for (int run = 0; run < 3; run++) {
                assertThat(context.eval("imp", "x = f(22);").getMember("x").asInt())
                        .isEqualTo(17711);
            }
        }
    }

    @Test
    void aBorrowedArrayIsCopiedForANewDefinitionThatWritesToIt() {
        try (Context context =
                Context.newBuilder("imp").option("imp.AuditHolders", "true").build()) {
            context.eval("imp", "function inner(a) { return a[0]; } function outer(a) { return inner(a) + a[0]; }");
            context.eval("imp", "function inner(a) { a[0] = 100; return a[0]; }");
            assertThat(context.eval("imp", "x = outer([1]);").getMember("x").asInt())
                    .isEqualTo(101);
        }
    }

    @Test
    void aFunctionMayHaveMoreIntegersThanAreStaged() {
        String references = IntStream.range(0, 20).mapToObj(i -> "&v" + i).collect(Collectors.joining(", "));
        String start =
                IntStream.range(0, 20).mapToObj(i -> "v" + i + " = " + i + ";").collect(Collectors.joining());
        assertEndsAsTheRulesSay(
                "function f(" + references + ", n) { " + BULK + " v0 += n; v7 += n; v8 += n; v19 += n; if n > 0 { f("
                        + references + ", n - 1); } }" + start + " f(" + references + ", 4);");
    }

    @Test
    void aCompiledRecursionAllocatesNothing() {
        try (Engine engine = Polyglots.compiling(OutputStream.nullOutputStream());
                Context context = Context.newBuilder("imp").engine(engine).build()) {
            context.eval(
                    "imp",
                    "function walk(&seen, costs, &total, n) { " + BULK + " total += 1000 + costs[0]; seen[0] = w;"
                            + " if n > 1000 { walk(&seen, costs, &total, n - 1); walk(&seen, costs, &total, n - 1); } }"
                            + " function start(depth) { seen = [0]; total = 0; walk(&seen, [0], &total, 1000 + depth); return total; }");
            Value start = context.getBindings("imp").getMember("start");
            start.execute(15);
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long before = threads.getCurrentThreadAllocatedBytes();
            long calls = start.execute(20).asLong() / 1000;
            assertThat(calls).isEqualTo((1 << 21) - 1);
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(calls);
        }
    }
}
