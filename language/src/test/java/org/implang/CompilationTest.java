package org.implang;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The JIT as behaviour: a hot loop is compiled, stays compiled, and is still right when its assumptions fail. */
class CompilationTest {
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final Engine engine = Polyglots.compiling(log);
    private final Context context = Context.newBuilder("imp")
            .engine(engine)
            .out(OutputStream.nullOutputStream())
            .build();

    @AfterEach
    void close() {
        context.close();
        engine.close();
    }

    private long logged(String event) {
        return log.toString(UTF_8)
                .lines()
                .filter(line -> line.contains(event) && (line.contains("loop at") || line.contains("commands at")))
                .count();
    }

    @Test
    void aHotLoopIsCompiledOnceAndNamedByItsPlace() {
        Value memory =
                context.eval(Source.newBuilder("imp", "s = 0;\nfor (i = 0; i < 3000000; i++) { s = s + i; }", "sum.imp")
                        .buildLiteral());
        assertThat(memory.getMember("s").asLong()).isEqualTo(4_499_998_500_000L);
        assertThat(log.toString(UTF_8)).contains("loop at sum.imp:2");
        assertThat(logged("opt done")).isOne();
        assertThat(logged("opt deopt") + logged("opt inval")).isZero();
    }

    @Test
    void aLateOperandOfAConditionThatHasHeldCostsNoCompilation() {
        Value memory = context.eval("imp", """
                s = 0;
                for (i = 0; i < 400000; i++) { if i == 200001 or i == 300001 or i % 100 == 0 { s++; } }""");
        assertThat(memory.getMember("s").asInt()).isEqualTo(4002);
        assertThat(logged("opt done")).isOne();
    }

    /** Each of its frames would have to be deoptimised on the way up, which for a runaway recursion takes many seconds. */
    @Test
    void aFunctionIsNotCompiledBeforeItHasEverEnded() {
        ByteArrayOutputStream events = new ByteArrayOutputStream();
        try (Context eager = Context.newBuilder("imp")
                .allowExperimentalOptions(true)
                .option("engine.BackgroundCompilation", "false")
                .option("engine.CompileOnly", "f")
                .option("engine.FirstTierCompilationThreshold", "20")
                .option("engine.TraceCompilation", "true")
                .logHandler(events)
                .build()) {
            eager.eval("imp", "function f(n) { if n % 100 == 0 { return 0; } return f(n + 1) + 1; } x = f(1);");
            assertThat(events.toString(UTF_8)).doesNotContain("opt done");
            eager.eval("imp", "for (i = 0; i < 10; i++) { x = f(1); }");
            assertThat(events.toString(UTF_8)).contains("opt done");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s = 2^63 - 200000; for (i = 0; i < 200005; i++) { s++; } r = s - 2^63 | 5
            s = 0; for (i = 0; i < 400000; i++) { s++; if i == 200000 { s = s * 2^70 / 2^70; } } r = s | 400000
            int[1] a; for (i = 2^31 - 200000; i < 2^31 + 3; i++) { a[i - i] = i; } r = a[0] | 2147483650
            a = [2^70, 0]; for (i = 0; i < 3000000; i++) { a[1] = i; } r = a[1] | 2999999
        int[3][2] g; for (i = 0; i < 300000; i++) { if i == 299990 { r = g[1]; } g[i % 3][1] += 2; } | [0, 199994]
        function f(n) { for (i = 0; True; i++) { if i % 2 == 0 { continue; } if i > n { return i; } } } r = f(300000) | 300001
        a = [0]; for (i = 0; i < 200000; i++) { a[0] = a[0] + 2^46; } r = a[0] / 2^46 | 200000
            r = 0; for (i = 0; i < 200000; i++) { if i == 199999 { r = [i]; } else { r = i; } } | [199999]
            for (i = 0; i < 200000; i++) { if i % 2 == 0 { r = True; } else { r = i; } } | 199999
            a = [0]; for (i = 0; i < 200000; i++) { a[0] = i; if i == 199990 { r = a; } } | [199990]
            for (i = 200000; i > -4; i--) { r = [i / 3, i % 3, i / 4, i % 4]; } | [-1, 0, -1, 1]
            d = 7; r = 0; for (i = 0; i < 200000; i++) { if i == 199999 { d = -2; } r = i % d; } | -1
            a = []; for (i = 0; i < 200000; i++) { a = a ++ [i * i]; } r = [len(a), a[199999]] | [200000, 39999600001]
            int[300000] a; a[299990] = 1; r = 0; while r < len(a) and r >= 0 and a[r] == 0 { r++; } | 299990
            bool[9] f; for (i = 0; i < 200001; i++) { f[i % 9] = not f[i % 9]; print i; assert i >= 0; int t = -i; } r = f[2] and t < 0 | True
            """)
    void aSurpriseInCompiledCodeGivesTheRightResult(String program, String result) {
        assertThat(context.eval("imp", program).getMember("r")).hasToString(result);
        assertThat(logged("opt done")).isBetween(1L, 4L);
    }

    @Test
    void anErrorInACompiledInnerLoopLeavesTheMemoryAsItWas() {
        PolyglotException error = Polyglots.failure(() -> context.eval("imp", """
                int[10] a; s = 0;
                for (i = 0; True; i++) {
                  for (j = 0; j < 10 + i / 50000; j++) {
                    s = s + 1 + a[j];
                  }
                }"""));
        assertThat(logged("opt done")).isPositive();
        assertThat(error.getSourceLocation().getStartLine()).isEqualTo(4);
        assertThat(context.eval("imp", "r = [s, i, j]").getMember("r")).hasToString("[500010, 50000, 10]");
    }

    @Test
    void aSourceKeepsItsCompiledCodeForOtherInputsAndOtherContexts() {
        Source source = Source.create(
                "imp", "s = 0; for (i = 0; i < n; i++) { if i == n - 9 { late = i; } s = s + i; } x = 1 / (n % 2)");
        long settled = 0;
        for (int n = 100_000; n < 100_030; n++) {
            try (Context fresh = Context.newBuilder("imp").engine(engine).build()) {
                fresh.getBindings("imp").putMember("n", n);
                Throwable error = org.assertj.core.api.Assertions.catchThrowable(() -> fresh.eval(source));
                assertThat(error == null).isEqualTo(n % 2 == 1);
                assertThat(fresh.getBindings("imp").getMember("s").asLong()).isEqualTo((long) n * (n - 1) / 2);
            }
            settled = n == 100_005 ? logged("opt done") : settled;
        }
        assertThat(logged("opt done")).isPositive().isEqualTo(settled);
    }

    @Test
    void aBranchThatIsTakenOnceCostsNoCompilation() {
        String cases = IntStream.rangeClosed(1, 20)
                .mapToObj(k -> "if i == " + k * 100_000 + " { s = s + " + k + "; }")
                .collect(Collectors.joining());
        assertThat(context.eval("imp", "s = 0; for (i = 0; i < 2100000; i++) { " + cases + " }")
                        .getMember("s")
                        .asInt())
                .isEqualTo(210);
        assertThat(logged("opt done")).isOne();
    }

    @Test
    void aShortLoopThatIsEvaluatedOftenIsCompiled() {
        Source source = Source.create("imp", "s = 0; for (i = 0; i < 100; i++) { s = s + i; }");
        for (int run = 0; run < 300; run++) {
            assertThat(context.eval(source).getMember("s").asInt()).isEqualTo(4950);
        }
        assertThat(logged("opt done")).isOne();
    }

    @Test
    void aLargeBodyIsCompiledInRegions() {
        String arms = IntStream.range(0, 150)
                .mapToObj(k -> "if i % 150 == " + k + " { t = t + " + k + "; }")
                .collect(Collectors.joining(" else "));
        Value memory = context.eval(
                "imp", "s = 0; t = 0; for (i = 0; i < 1500; i++) { " + "s = s + 2;".repeat(300) + arms + " }");
        assertThat(memory).hasToString("{s = 900000, t = 111750, i = 1500}");
        assertThat(log.toString(UTF_8)).contains("commands at");
    }

    @Test
    void anExpressionThatIsTooLargeToCompileSaysSo() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (Context noisy = Context.newBuilder("imp").engine(engine).err(err).build()) {
            assertThat(noisy.eval("imp", "for (i = 0; i < 25000; i++) { s = i" + " + 1".repeat(250) + "; }")
                            .getMember("s")
                            .asInt())
                    .isEqualTo(25_249);
        }
        assertThat(err.toString(UTF_8)).containsOnlyOnce("too large to compile");
    }

    /** Each of these would take hours if every turn copied the array. */
    @ParameterizedTest
    @Timeout(120)
    @ValueSource(
            strings = {
                "b = a",
                "a[i] = i",
                "t = a; a = b; b = t; t = 0; a[i] = 1",
                "c = a; c = 0; a[i] = 1",
                "a = a ++ [i]",
                "a = a ++ [i] ++ [i]",
                "set(&a, i)",
                "set(&g[1], i)",
                "g[1][i] = g[0][i] + at(g[1], i)",
                "a[i] = at(a, i); a = same(a)",
                "push(&a, i)",
                "swap(&g[0], &g[1]); g[0][i] = 1"
            })
    void noTurnCopiesAnArray(String body) {
        assertThat(context.eval(
                                "imp",
                                "function set(&a, i) { a[i] = i; } function at(a, i) { return a[i]; } function same(a) { return a; } function push(&a, x) { a = a ++ [x]; } function swap(&x, &y) { t = x; x = y; y = t; } n = 3000000; int[2][n] g; int[n] a; int[n] b; for (i = 0; i < n; i++) { "
                                        + body + " }")
                        .getMember("i")
                        .asInt())
                .isEqualTo(3_000_000);
    }

    @Test
    void aNewDefinitionReachesCallersThatAreCompiled() {
        context.eval(
                "imp",
                "function step() { return 1; } function total() { s = 0; for (i = 0; i < 200000; i++) { s += step() + max(0, 0); } return s; }");
        Value total = context.getBindings("imp").getMember("total");
        assertThat(total.execute().asInt()).isEqualTo(200_000);
        assertThat(logged("opt done")).isPositive();
        context.eval("imp", "function step() { return 2; } function max(a, b) { return 1; }");
        assertThat(total.execute().asInt()).isEqualTo(600_000);
    }

    @Test
    void aLoopWithCallsIsCompiledUnderAMemoryLimit() {
        try (Context limited = Context.newBuilder("imp")
                .engine(engine)
                .option("imp.MaxMemory", "1m")
                .build()) {
            Value memory = limited.eval(
                    "imp",
                    "function g(&x, &y) { x++; y = x; } z = 0; a = [5]; for (i = 0; i < 100000; i++) { g(&z, &a[0]); }");
            assertThat(memory.getMember("a")).hasToString("[100000]");
        }
        assertThat(logged("opt done")).isPositive();
        assertThat(logged("opt fail")).isZero();
    }
}
