package org.implang;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.implang.Polyglots.failure;
import static org.implang.Polyglots.kind;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.implang.syntax.Dialect;
import org.implang.testing.Ending;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits and interrupts, in loops that have been compiled. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
    /** It says when it is deep in its compiled loops. The innermost is one whose turns the compiler can count. */
    private static final String ENDLESS =
            "s = 0;\nwhile True { for (j = 0; j < 9; j++) { if j == 1 { print 1; } for (k = 0; k < 300000 + j * j * 30000000; k++) {\ns = (s * 31 + k) % 1000003; } } }";

    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private final Engine engine = Polyglots.compiling(log);
    private final CountDownLatch hot = new CountDownLatch(1);

    private Context context(String... options) {
        Context.Builder builder = Context.newBuilder("imp").engine(engine).out(new OutputStream() {
            @Override
            public void write(int b) {
                hot.countDown();
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                hot.countDown();
            }
        });
        for (int i = 0; i < options.length; i += 2) {
            builder.option(options[i], options[i + 1]);
        }
        return builder.build();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 1_000_000, 1_000_001, 1_000_002, 1_000_003})
    void theStepCountIsExactAndTheSameWhenCompiled(int steps) {
        String program = "s = 0; for (i = 0; True; i++) { for (j = 0; j < 3; j++) { if j == 1 { s++; skip; } } }";
        Map<String, String> limit = Map.of("imp.MaxSteps", "" + steps);
        Ending compiled = Nodes.run(engine, program, Dialect.IMP, limit);
        try (Engine interpreter =
                Engine.newBuilder("imp").option("engine.Compilation", "false").build()) {
            assertThat(compiled).isEqualTo(Nodes.run(interpreter, program, Dialect.IMP, limit));
        }
        assertThat(compiled.error()).isEqualTo("LimitExceeded");
        if (steps > 2) {
            // Two steps come before the loop, and each turn takes fifteen.
            assertThat(compiled.memory()).contains("i=" + (steps - 2) / 15);
            assertThat(log.toString(UTF_8)).contains("opt done");
        }
    }

    @Test
    void aLoopTooLargeToCompileWholeCountsItsStepsToo() {
        String program = "s = 0; for (i = 0; i < 3; i++) { " + "s++;".repeat(500) + " while False {} }";
        assertThat(Nodes.run(engine, program, Dialect.IMP, Map.of("imp.MaxSteps", "1512"))
                        .error())
                .isEmpty();
        assertThat(Nodes.run(engine, program, Dialect.IMP, Map.of("imp.MaxSteps", "1511")))
                .isEqualTo(new Ending("LimitExceeded", "s=1500 i=3", ""));
    }

    @ParameterizedTest
    @CsvSource({"imp.MaxSteps, 50000000", "imp.Timeout, 3s"})
    void aLimitHoldsForEachEvalAndLeavesTheContextUsable(String option, String value) {
        try (Context context = context(option, value)) {
            for (int round = 0; round < 2; round++) {
                PolyglotException error = failure(() -> context.eval("imp", ENDLESS));
                assertThat(kind(error)).isEqualTo("LimitExceeded");
                assertThat(error.isResourceExhausted()).isFalse();
                assertThat(error.getSourceLocation().getStartLine()).isBetween(2, 3);
                assertThat(context.eval("imp", "ok = k >= 0").getMember("ok").asBoolean())
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a = [1]; while True { a = a ++ a; }",
                "a = []; while True { a = a ++ [1]; }",
                "x = 2; while True { x = x * x; }",
                "int[2000] a; for (i = 0; True; i++) { a[i] = 2^8000 + i; }",
                "int[70000] a; b = a; b[0] = 1;",
                "int[10^9] a;",
                "int[1000][1000] g;",
                "int[100][100] g; int[1000] r; for (i = 0; True; i++) { r[0] = i; g = g ++ [r]; }",
                "function f(n) { int[1000] a; a[0] = f(n + 1); return 0; } f(0);",
                "function f(x) { return f(x + 1); } f(2^80000);",
                "int[20000] a; for (i = 0; True; i++) { a[i] = 2^70 + i; }"
            })
    void memoryThatGrowsIsStoppedBeforeItIsAllocated(String program) {
        try (Context context = context("imp.MaxMemory", "1m")) {
            PolyglotException error = failure(() -> context.eval("imp", program));
            assertThat(kind(error)).isEqualTo("LimitExceeded");
            assertThat(error).hasMessageContaining("1,048,576");
            assertThat(context.eval("imp", "done = True").hasMember("done")).isTrue();
        }
    }

    @Test
    void onlyLiveMemoryCountsAndASharedArrayCountsOnce() {
        try (Context context = context("imp.MaxMemory", "1m")) {
            context.eval("imp", "for (i = 0; i < 300; i++) { int[50000] a; b = a; c = a; b = 0; c = 0; }");
            context.eval("imp", "for (i = 0; i < 400000; i++) { t = [i, i]; } int[60000] more;");
            assertThat(kind(failure(() -> context.eval("imp", "int[60000] tooMuch;"))))
                    .isEqualTo("LimitExceeded");
        }
    }

    @Test
    void whatIsChargedIsWhatIsHeld() {
        try (Context context = context("imp.MaxMemory", "12m")) {
            context.eval("imp", "int[1000000] a;");
            assertThat(context.eval("imp", "a[0] = 1; a = a ++ [2]; n = len(a); a = []")
                            .getMember("n")
                            .asInt())
                    .isEqualTo(1_000_001);
            // Were each small difference to keep the megabyte that it came from, this would not fit the heap.
            context.eval(
                    "imp", "B = 2^8000000; C = B + 2^70; int[12000] a; for (i = 0; i < len(a); i++) { a[i] = C - B; }");
            assertThat(context.eval("imp", "for (i = 0; i < len(a); i++) { a[i] = B; } a = []; B = 0; C = 0")
                            .getMember("i")
                            .asInt())
                    .isEqualTo(12_000);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function f(n) { return n == 0 ? 1 : f(n - 1) + f(n - 1); } f(200);",
                "x = 7^5000000; while True { y = x / 3^4000000; }"
            })
    void aTimeoutStopsWhatHasNoLoopOfSmallSteps(String program) {
        try (Context context = context("imp.Timeout", "1s")) {
            assertThat(failure(() -> context.eval("imp", program))).hasMessageContaining("time limit");
        }
    }

    @Test
    void aLimitHoldsForEachCallFromAHost() {
        try (Context context = context("imp.MaxSteps", "100")) {
            context.eval("imp", "function count(n) { while n > 0 { n--; } return n; }");
            Value count = context.getBindings("imp").getMember("count");
            assertThat(List.of(count.execute(48).asInt(), count.execute(48).asInt()))
                    .containsOnly(0);
            assertThat(kind(failure(() -> count.execute(49)))).isEqualTo("LimitExceeded");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aHostCanStopACompiledLoop(boolean cancels) throws Exception {
        Context context = context();
        CompletableFuture<PolyglotException> stopped =
                CompletableFuture.supplyAsync(() -> failure(() -> context.eval("imp", ENDLESS)));
        hot.await();
        if (cancels) {
            context.close(true);
            assertThat(stopped.get().isCancelled()).isTrue();
        } else {
            context.interrupt(Duration.ofSeconds(60));
            assertThat(stopped.get().isInterrupted()).isTrue();
            assertThat(context.eval("imp", "x = j").getMember("x").asInt()).isPositive();
            context.close();
        }
        assertThat(log.toString(UTF_8)).contains("opt done");
    }

    @Test
    void eightThreadsShareOneEngineAndNeverSeeEachOthersMemory() throws Exception {
        Source source = Source.create("imp", """
                int[100] a; s = 0;
                for (i = 0; i < 20000 or n % 6 == 0; i++) { a[i % 100] = n; s = s + a[i % 100] + a[n % 6 / 5 * i]; }""");
        try (Engine shared = Engine.create("imp");
                ExecutorService threads = Executors.newFixedThreadPool(8)) {
            List<Future<String>> results = IntStream.range(0, 1000)
                    .mapToObj(n -> threads.submit(() -> {
                        try (Context context = Context.newBuilder("imp")
                                .engine(shared)
                                .option("imp.MaxSteps", "200000")
                                .build()) {
                            context.getBindings("imp").putMember("n", n);
                            try {
                                return context.eval(source).getMember("s").toString();
                            } catch (PolyglotException error) {
                                return kind(error) + " "
                                        + context.getBindings("imp").getMember("s");
                            }
                        }
                    }))
                    .toList();
            for (int n = 0; n < results.size(); n++) {
                String expected = n % 6 == 0
                        ? "LimitExceeded " + 2L * n * 49_999
                        : n % 6 == 5 ? "IndexOutOfBounds " + 2L * n * 100 : "" + 2L * n * 20_000;
                assertThat(results.get(n).get()).isEqualTo(expected);
            }
        }
    }
}
