package org.implang;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.implang.parser.Parser;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Dialect;
import org.implang.testing.Ending;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random hot loops that meet late changes of type, width and sharing. The property {@code imp.hot} makes a longer run. */
@Timeout(value = 3600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HotProgramsTest {
    private static final int TURNS = 3000;

    private static final List<String> SURPRISES = List.of(
            "x = 2147483647",
            "k = 9223372036854775806",
            "k = -1",
            "y = 2^70",
            "z = -5",
            "M = 2^32",
            "M = 2^64 + 1",
            "a[1] = 3037000500",
            "c[1] = 2^65",
            "c[2] = 2147483648",
            "b = a",
            "a = c",
            "t = b",
            "t = True",
            "t = 7",
            "c = c ++ [x]",
            "g[1] = b",
            "t = g",
            "g[0][1] = 2^66",
            "w = 7",
            "w = 0",
            "o = 1",
            "m = 0");

    static LongStream seeds() {
        return new Random(10).longs(Integer.getInteger("imp.hot", 7));
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static String integer(Random random, int depth) {
        return depth == 0
                ? pick(
                        random,
                        "x",
                        "y",
                        "z",
                        "k",
                        "i",
                        "j",
                        "3",
                        "46341",
                        "4294967296",
                        "a[j]",
                        "b[j * m + o]",
                        "c[(k + j) % len(c)]",
                        "g[i % 2][j]")
                : "(" + integer(random, depth - 1)
                        + pick(random, " + @", " - @", " * @", " / 7", " % M", " / (M + 1)")
                                .replace("@", integer(random, depth - 1))
                        + ")";
    }

    private static String commands(Random random) {
        return Stream.generate(() -> pick(random, "@", "@", "if a == b { @ }", "if i % 3 == 0 { @ }", "if x > y { @ }")
                        .replace(
                                "@",
                                pick(random, "x", "y", "z", "k", "a[j]", "b[j * m + o]", "c[j]", "g[1][j]") + " = "
                                        + integer(random, 1 + random.nextInt(2)) + pick(random, " % 1009;", " % M;")))
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining(" "));
    }

    static String program(long seed) {
        Random random = new Random(seed);
        String late = Stream.generate(() -> "if i == " + (TURNS / 2 + random.nextInt(TURNS / 2)) + " { "
                        + SURPRISES.get(random.nextInt(SURPRISES.size())) + "; }\n")
                .limit(5)
                .collect(Collectors.joining());
        return "x = 1; y = 2; z = 3; k = 4; j = 0; m = 1; o = 0; w = 4; h = 0; M = 5003; int[8] a; b = [1, 2, 3, 4, 5, 6, 7, 8]; c = [9, 8, 7, 6, 5, 4, 3, 2, 1]; int[2][8] g;\nfor (i = 0; i < "
                + TURNS + "; i++) {\n" + late + "for (j = 0; j < w; j++) { " + commands(random) + " } j = 0;\n"
                + commands(random) + "\nh = (h * 33 + x + y + z + k + a[1] + b[2] + c[3]) % 1000000007;\n}";
    }

    private static Engine eager(OutputStream log) {
        return Engine.newBuilder("imp")
                .option("engine.BackgroundCompilation", "false")
                .option("engine.OSRCompilationThreshold", "3000")
                .option("engine.TraceCompilation", "true")
                .logHandler(log)
                .build();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itEndsAsTheRulesSayAfterAFewCompilations(long seed) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        String text = program(seed);
        try (Engine engine = eager(log)) {
            assertThat(Nodes.run(engine, text, Dialect.IMP, Map.of()))
                    .as(text)
                    .isEqualTo(Ending.ofSmallSteps(Parser.parse(text, Dialect.IMP), SmallStep.Rules.NIELSON));
        }
        assertThat(log.toString(UTF_8)
                        .lines()
                        .filter(line -> line.contains("opt done"))
                        .count())
                .as(text)
                .isBetween(1L, 12L);
    }

    static Stream<String> bodies() {
        Random random = new Random(11);
        return Stream.concat(
                Stream.of(
                        "s = (s * 31 + a[i * o] + i) % 1000003;",
                        "if i < 0 { while s > 0 { s--; } } s = (s * 31 + a[i * o] + i) % 1000003;",
                        "for (j = 0; j < 2; j++) { s = (s * 31 + a[i * o]) % 1000003; }"),
                Stream.generate(() -> commands(random) + " s = (s * 31 + a[i * o]) % 1000003;")
                        .limit(3));
    }

    /** A loop that had lost its safepoint would take all its two thousand million turns. */
    @ParameterizedTest
    @MethodSource("bodies")
    void aCompiledLoopObeysAnInterruptBeforeItsLastTurn(String body) throws Exception {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        try (Engine engine = eager(log);
                Context context = Context.newBuilder("imp").engine(engine).build()) {
            CompletableFuture<PolyglotException> stopped =
                    CompletableFuture.supplyAsync(() -> Polyglots.failure(() -> context.eval(
                            "imp",
                            "x = 1; y = 2; z = 3; k = 4; j = 0; m = 1; o = 0; s = 1; M = 5003; int[8] a; int[8] b; int[8] c; int[2][8] g;\nfor (i = 0; i < 2000000000; i++) {\n"
                                    + body + "}")));
            while (!log.toString(UTF_8).matches("(?s).*opt done.*loop at Unnamed:2.*") && !stopped.isDone()) {
                Thread.sleep(20);
            }
            Thread.sleep(100);
            context.interrupt(Duration.ZERO);
            assertThat(stopped.get().isInterrupted()).isTrue();
            assertThat(context.getBindings("imp").getMember("i").asLong()).isLessThan(1_900_000_000);
        }
    }
}
