package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.syntax.Limits;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What is large but ordinary runs, and what is absurd is refused. A pass that was not linear would hang here. */
@Tag("slow")
class SizesTest {
    static Stream<Arguments> large() {
        Stream<Arguments> others = Stream.of(
                Arguments.of("a sum of 100,000 terms", "imp", "x = 0" + " + 1".repeat(100_000), 100_000),
                Arguments.of("the same, grouped right", "eoli", "x := 7" + " - 1".repeat(100_000) + ";", 7),
                Arguments.of("100,000 conjuncts", "imp", "if True" + " and True".repeat(100_000) + " { x = 1 }", 1),
                Arguments.of("200,000 commands", "imp", "x = 0;" + "x++;".repeat(200_000), 200_000),
                Arguments.of(
                        "50,000 commands, each with its own variable",
                        "imp",
                        IntStream.range(0, 50_000)
                                        .mapToObj(k -> "v" + k + " = " + k + ";")
                                        .collect(Collectors.joining())
                                + "x = v7",
                        7),
                Arguments.of(
                        "2,000 else ifs",
                        "imp",
                        IntStream.range(0, 2000)
                                .mapToObj(k -> "if 1999 == " + k + " { x = " + k + "; }")
                                .collect(Collectors.joining(" else ")),
                        1999),
                Arguments.of("400 parentheses", "imp", "x = " + "(1 + ".repeat(400) + "0" + ")".repeat(400), 400),
                Arguments.of(
                        "parentheses up to the limit",
                        "imp",
                        "x = " + "(1 + 1 * ".repeat(1000) + "0" + ")".repeat(1000),
                        1000),
                Arguments.of(
                        "blocks up to the limit",
                        "imp",
                        "x = 0;" + "while x < 1 { skip; ".repeat(1000) + "x = 1" + "}".repeat(1000),
                        1));
        return Stream.concat(
                others,
                Stream.of(
                        nested("imp", "x = 0;", "while x < 1 {", "x = 1;", "}"),
                        nested("impure", "int x = 0;", "while (x < 1) {", "x = 1;", "}"),
                        nested("eoli", "int x;", "while x < 1 {", "x := 1;", "}"),
                        nested("rcl", "x := 0;", "while (x < 1) {", "x := 1;", "}"),
                        nested("fdint", "x = 0;", "while (x < 1) do {", "x = 1;", "}"),
                        nested("while", "", "while x < 1 do ", "x := 1", " od")));
    }

    private static Arguments nested(String dialect, String start, String open, String body, String close) {
        return Arguments.of("60 loops in " + dialect, dialect, start + open.repeat(60) + body + close.repeat(60), 1);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("large")
    void everyCommandTakesIt(String name, String dialect, String program, int x) {
        assertThat(Imp.withInput(program, "--dialect", dialect, "--show", "x").out())
                .isEqualTo("x = " + x + "\n");
        assertThat(Imp.withInput(
                                Imp.withInput(program, "convert", "--dialect", dialect)
                                        .out(),
                                "--show",
                                "x")
                        .out())
                .isEqualTo("x = " + x + "\n");
        assertThat(Imp.withInput(program, "ast", "--format", "json", "--dialect", dialect)
                        .status())
                .isZero();
        for (String command : List.of("trace", "tree")) {
            assertThat(Imp.withInput(
                                    program,
                                    command,
                                    "--dialect",
                                    dialect,
                                    "--max-steps",
                                    name.contains("commands") ? "500" : "10000")
                            .status())
                    .as(command)
                    .isEqualTo(name.contains("commands") ? 4 : 0);
        }
    }

    static Stream<Arguments> absurd() {
        return Stream.of(
                Arguments.of("open parentheses", "x = " + "(".repeat(20_000), 3),
                Arguments.of("open groups", "(".repeat(20_000), 3),
                Arguments.of("open blocks", "while True {".repeat(20_000), 3),
                Arguments.of("bodies without braces", "if (True) ".repeat(20_000), 3),
                Arguments.of("ternaries", "(True) ? ".repeat(20_000), 3),
                Arguments.of("signs", "x = " + "- ".repeat(20_000), 3),
                Arguments.of("a long numeral", "x = " + "9".repeat(Limits.NUMERAL_DIGITS + 1), 3),
                Arguments.of("a large file", " ".repeat(Limits.TEXT_LENGTH + 1), 3),
                Arguments.of("a long array", "int[10^12] a;", 4),
                Arguments.of("a tower of powers", "x = 2^2^2^2^2^2", 4));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("absurd")
    void everyCommandRefusesIt(String name, String program, int status) {
        for (String command :
                status == 3 ? List.of("-", "ast", "convert", "trace", "tree") : List.of("-", "trace", "tree")) {
            Imp.Result result = Imp.withInput(program, command);
            assertThat(result.status()).as(command).isEqualTo(status);
            assertThat(result.err())
                    .containsAnyOf("limit", "more than")
                    .doesNotContain("java.")
                    .hasSizeLessThan(1000);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            while | if c = 0 then v@ := 1 else skip end; s := v@; v@ := 2;
            rcl   | b@ := True; if (b@) { c := 1; } else { c := 2; }
            while | procedure p@(val x, res r) is let t := x in r := t end end;
            """)
    @Timeout(60)
    void convertingTakesLinearTime(String dialect, String piece) {
        String program = "c := 0;"
                + IntStream.range(0, 30_000)
                        .mapToObj(k -> piece.replace("@", "" + k))
                        .collect(Collectors.joining("\n"));
        assertThat(Imp.withInput(program, "convert", "--dialect", dialect).status())
                .isZero();
    }
}
