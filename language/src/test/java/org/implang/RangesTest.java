package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Value;
import org.implang.analysis.Analysis;
import org.implang.analysis.Interval;
import org.implang.analysis.Ranges;
import org.implang.parser.Parser;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.SyntaxTree;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the analysis proves of random programs holds when the rules run them, and the nodes that rely on it agree. See {@link CallAgreementTest} for longer runs. */
class RangesTest {
    private static final List<String> NUMBERS = List.of(
            "0",
            "1",
            "2",
            "3",
            "7",
            "-1",
            "-5",
            "100",
            "1000003",
            "2147483647",
            "-2147483648",
            "3037000500",
            "4611686018427387903",
            "9223372036854775807");

    private final Random random = new Random(Long.getLong("imp.seed", 0));
    private int prints;

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String number() {
        return "(" + NUMBERS.get(random.nextInt(random.nextBoolean() ? 8 : NUMBERS.size())) + ")";
    }

    private String place() {
        return pick("x", "y", "z", "x", "y", "z", "a[i % 4]", "a[j % 4]", "g[1][j % 2]");
    }

    private String integer(int depth) {
        if (depth == 0) {
            return random.nextInt(3) == 0 ? number() : pick(place(), place(), "i", "j", "len(a)");
        }
        String left = integer(depth - 1);
        return "("
                + switch (random.nextInt(9)) {
                    case 0, 1, 2 -> left + pick(" + ", " - ") + integer(depth - 1);
                    case 3 -> left + " % 9999999967 * " + number();
                    case 4, 5 ->
                        left + pick(" % ", " / ") + pick("3", "8", "1000003", "2147483647", "10^17", "(j + 1)", "(-7)");
                    case 6 -> test(0) + " ? " + left + " : " + integer(0);
                    case 7 -> "-" + left;
                    default -> left;
                }
                + ")";
    }

    private String test(int depth) {
        return depth == 0
                ? integer(0) + pick(" < ", " <= ", " > ", " >= ", " == ", " != ") + integer(0)
                : pick("(", "not (") + test(depth - 1) + pick(" and ", " or ", " ==> ") + test(0) + ")";
    }

    private String block(int depth, String counters) {
        return Stream.generate(
                        () -> command(depth, counters) + " print " + prints++ + ", " + pick(place(), "i", "j") + ";\n")
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining());
    }

    private String command(int depth, String counters) {
        int kind = random.nextInt(depth == 0 ? 6 : counters.isEmpty() ? 8 : 11);
        return switch (kind) {
            case 0, 1 -> place() + " = " + integer(random.nextInt(3)) + ";";
            case 2, 3 -> place() + pick("++", "--", " += " + integer(0), " -= " + integer(1), " += " + number()) + ";";
            case 4 -> counters.length() < 2 ? "if " + test(0) + pick(" { break; }", " { continue; }") : "y = z;";
            case 5 ->
                pick(
                                "b = a",
                                "a = b",
                                "int[4] a",
                                "a = [x, 1, y, 2]",
                                "r = g[1]",
                                "g[1] = [x, 5]",
                                "z = i",
                                "int y = x",
                                "int z",
                                "int[] b = a",
                                "a[x] = 1",
                                "twice(&w); x = w")
                        + ";";
            case 6, 7 ->
                "if " + test(random.nextInt(2)) + " {\n" + block(depth - 1, counters) + "} else {\n"
                        + block(depth - 1, counters) + "}";
            default ->
                pick(
                                        "for (@ = 0; @ < 5; @++)",
                                        "for (@ = 7; @ >= 0; @ -= 2)",
                                        "for (@ = 1; @ <= 9 and x != y; @ = @ + 3)",
                                        "for (@ = 1; @ < 9; @ = @ * 2)",
                                        "for (@ = 0; @ != 3; @++)")
                                .replace("@", counters.substring(0, 1))
                        + " {\n" + block(depth - 1, counters.substring(1)) + "}";
        };
    }

    private String program() {
        prints = 0;
        return "function twice(&v) { v = 2 * v; }\nx = " + number() + "; y = " + number()
                + "; z = 1; w = 1; i = 0; j = 0; int[4] a; b = [3, 1, 4, 1]; int[2][2] g;\n" + block(3, "ij")
                + block(3, "ij");
    }

    @Test
    void everyValueLiesInItsRange() {
        int[] bounded = {0};
        try (Engine engine = Engine.newBuilder("imp")
                .option("engine.Compilation", "false")
                .logHandler(OutputStream.nullOutputStream())
                .build()) {
            for (int i = Integer.getInteger("imp.programs", 2500); i > 0; i--) {
                String text = program();
                SyntaxTree program = Parser.parse(text, Dialect.IMP);
                Ending rules = Ending.ofBigSteps(program, false);
                List<Interval> ranges = rangesOfPrints(Ending.setting(program).analysis());
                rules.output().lines().map(line -> line.split(" ", -1)).forEach(line -> {
                    Interval range = ranges.get(Integer.parseInt(line[0]));
                    if (range.isBounded()) {
                        bounded[0]++;
                        assertThat(new BigInteger(line[1]))
                                .as("print %s in %s", line[0], text)
                                .isBetween(BigInteger.valueOf(range.least()), BigInteger.valueOf(range.most()));
                    }
                });
                assertThat(Ending.ofNodes(engine, text, Dialect.IMP, Map.of()))
                        .as(text)
                        .isEqualTo(rules);
            }
        }
        assertThat(bounded[0]).isGreaterThan(10_000);
    }

    @Test
    void compiledCodeAgrees() {
        try (Engine engine = Engine.newBuilder("imp")
                .option("engine.BackgroundCompilation", "false")
                .option("engine.OSRCompilationThreshold", "2")
                .logHandler(OutputStream.nullOutputStream())
                .build()) {
            for (int i = Integer.getInteger("imp.compiled", 25); i > 0; i--) {
                String text = program();
                assertThat(Ending.ofNodes(engine, text, Dialect.IMP, Map.of()))
                        .as(text)
                        .isEqualTo(Ending.ofBigSteps(Parser.parse(text, Dialect.IMP), false));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n = 200; s = 0; for (i = 0; i < n; i++) { s = s + i; } print 0, s;                            | 0  | 39800
            x = 7; while x != 0 { if x > 3 { x = x * 48271 % 65537; } print 0, x; }                       | 0  | 65536
            int[9] a; int[9] b; for (i = 0; i < 9; i++) { b[i] = a[i]; a[i] = i % 5 - 1; } print 0, b[3]; | -1 | 3
            read a[0], n; for (i = 0; i < len(a); i++) { print 0, i; }                                    | 0  | 999999999
            """)
    void itFindsTheBoundsThatAReaderWould(String text, long least, long most) {
        assertThat(rangesOfPrints(
                        Ending.setting(Parser.parse(text, Dialect.IMP)).analysis()))
                .containsExactly(new Interval(least, most));
    }

    /** The rules give the expected values. Each dividend's range is its table's. */
    @Test
    void divisionByAConstantIsExactAtTheEndsOfEveryRange() {
        try (Engine engine = Engine.create("imp")) {
            for (int i = 0; i < 1500; i++) {
                long most = random.nextLong() >>> (2 + random.nextInt(62));
                long divisor = 1 + (random.nextLong() >>> (3 + random.nextInt(61)));
                long least = random.nextBoolean() ? 0 : -(random.nextLong() >>> (2 + random.nextInt(62)));
                long multiple = most - most % divisor;
                String text = "v = " + List.of(least, most, multiple, Math.max(least, multiple - 1), most / 2)
                        + "; for (i = 0; i < 5; i++) { print v[i] / D, v[i] % D; }".replace("D", "" + divisor);
                assertThat(Ending.ofNodes(engine, text, Dialect.IMP, Map.of()))
                        .as(text)
                        .isEqualTo(Ending.ofBigSteps(Parser.parse(text, Dialect.IMP), false));
            }
        }
    }

    @Test
    void aHostThatReachesIntoARunIsObeyed() {
        Value[] bindings = new Value[2];
        InputStream meddling = new InputStream() {
            @Override
            public int read() {
                bindings[0].putMember("k", Long.MAX_VALUE);
                bindings[1] = bindings[0].getMember("a");
                return -1;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                return read();
            }
        };
        try (Context context = Context.newBuilder("imp").in(meddling).build()) {
            bindings[0] = context.getBindings("imp");
            context.eval("imp", "k = 2; int[1] a; e = eof(); for (i = 0; i < 2; i++) { x = k * 2; a[0] = 1; }");
            assertThat(bindings[0].getMember("x")).hasToString("18446744073709551614");
            assertThat(bindings[1]).hasToString("[0]");
        }
    }

    /** By the number that each {@code print} starts with. */
    private static List<Interval> rangesOfPrints(Analysis analysis) {
        Ranges ranges = Ranges.of(analysis, analysis.top());
        Map<BigInteger, Interval> found = new TreeMap<>();
        Command.walk(analysis.program().commands(), command -> {
            if (command instanceof Command.Print print) {
                found.put(
                        ((Expr.Numeral) print.expressions().getFirst()).value(),
                        ranges.of(print.expressions().getLast()));
            }
        });
        return List.copyOf(found.values());
    }
}
