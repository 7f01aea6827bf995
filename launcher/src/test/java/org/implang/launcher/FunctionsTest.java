package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Functions, input and rows, in each command. */
class FunctionsTest {
    private static final String SUM =
            "function sum(n) {\n  if n == 0 { return 0; }\n  return n + sum(n - 1);\n}\nread n;\nx = sum(n);\n";

    @Test
    void callsNestToTheLimitAndNoFurther() {
        assertThat(Imp.withInput("99999", "-e", SUM).out()).endsWith("x = 4999950000\n");
        Imp.Result deeper = Imp.withInput("100000", "-e", SUM);
        assertThat(deeper.status()).isEqualTo(4);
        assertThat(deeper.err())
                .contains(
                        "limit of 100,000",
                        "in sum, called at <code>:3:14 (99,999 times)",
                        "in sum, called at <code>:6:5");
    }

    @Test
    void aProgramFromStandardInputHasNoInput() {
        assertThat(Imp.withInput("e = eof()", "-").out()).isEqualTo("e = True\n");
    }

    @Test
    void rowsGoInAndComeOut() {
        assertThat(Imp.run("--set", "g=[[1],[2,3]]", "--format", "json", "-e", "g[1][0] += 5")
                        .json()
                        .get("memory"))
                .isEqualTo(JsonParser.parseString("{g: [[1], [7, 3]]}"));
    }

    @Test
    void aTraceShowsEachCallWithItsOwnMemory() {
        List<JsonObject> lines =
                Imp.withInput("1", "trace", "--format", "json", "-e", SUM).jsonLines();
        assertThat(lines)
                .extracting(line -> line.has("depth") ? line.get("depth").getAsInt() : 0)
                .containsExactly(0, 0, 0, 1, 1, 1, 2, 2, 1, 0, 0);
        assertThat(lines.get(6).get("function").getAsString() + lines.get(6).get("memory"))
                .isEqualTo("sum{\"n\":0}");
        assertThat(lines.get(9).get("command").getAsString()).isEqualTo("x = 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "nielson"})
    void aTraceWithCallsAndJumpsIsARightAnswerToItself(String rules) {
        String program =
                "function f(&a) { for (i = 0; True; i++) { if i == 0 { continue; } a[i] *= 2; break; } } a = [1, 2]; f(&a);";
        assertThat(Imp.withInput(
                                Imp.run("trace", "--rules", rules, "-e", program)
                                        .out(),
                                "trace",
                                "--rules",
                                rules,
                                "--check",
                                "-",
                                "-e",
                                program)
                        .out())
                .startsWith("Correct");
    }

    @Test
    void inATreeAnEmptyArrayMayChangeOnlyItsType() {
        assertThat(Imp.run("tree", "-e", "int[] a = []; bool[] a = []; a = a ++ [True];"))
                .matches(it -> it.status() == 0 && it.out().contains("a ↦ [True]"));
    }

    @Test
    void inATreeTheBodyIsAPremiseOfTheCommand() {
        assertThat(Imp.run("tree", "--format", "json", "-e", "function f() { return 1; } x = f()")
                        .json()
                        .getAsJsonArray("inferences")
                        .asList())
                .extracting(it -> it.getAsJsonObject().get("rule").getAsString()
                        + it.getAsJsonObject().get("premises"))
                .containsExactly("assign[1]", "return[]");
    }

    @Test
    void theOtherCommandsKnowThem() {
        assertThat(Imp.run("ast", "-e", SUM).out())
                .contains("Function sum\n    Parameter n", "Call sum", "Read\n", "Return\n");
        assertThat(Imp.withInput(
                                "3",
                                "-e",
                                Imp.run("convert", "--set", "g=[[1]]", "-e", SUM)
                                        .out())
                        .out())
                .isEqualTo("g = [[1]]\nn = 3\nx = 6\n");
        assertThat(Imp.withInput("3", "profile", "--format", "json", "-e", SUM)
                        .json()
                        .getAsJsonArray("functions")
                        .get(0)
                        .getAsJsonObject()
                        .get("calls")
                        .getAsInt())
                .isEqualTo(4);
        assertThat(Imp.withInput("3", "bench", "--runs", "3", "-e", SUM + "assert x == 6 and eof();")
                        .status())
                .isZero();
    }

    @Test
    void inTheReplAFunctionLastsAndInputIsTheNextLines() {
        Imp.Result result = Imp.withInput(
                "function f(x) {\n  return 10 / x;\n}\nf(2)\nread a, b\n3\n4\nf(0)\nfunction f(x) { return x; }\nf(a)\n:trace y = f(b)\n",
                "repl");
        assertThat(result.out()).startsWith("5\na = 3\nb = 4\n3\n").contains("[call] f");
        assertThat(result.err()).contains("<entry>:2:10: DivisionByZero", "return 10 / x");
    }

    @Test
    void aResultIsNotChangedByWhatIsAssignedBack() {
        assertThat(Imp.run("-e", "function f(&x, a) { x = 9; return a; } g = [1, 2]; h = f(&g[0], g);")
                        .out())
                .isEqualTo("g = [9, 2]\nh = [1, 2]\n");
    }

    @Test
    void aRowThatGrowsIsNotSeenThroughACopy() {
        assertThat(Imp.run(
                                "-e",
                                "g = [[1, 2, 3]]; g[0] = g[0] ++ [4]; h = g; g[0] = g[0] ++ [5]; r = g[0]; g[0] = g[0] ++ [6];")
                        .out())
                .isEqualTo("g = [[1, 2, 3, 4, 5, 6]]\nh = [[1, 2, 3, 4]]\nr = [1, 2, 3, 4, 5]\n");
    }
}
