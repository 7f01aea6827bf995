package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code imp analyze}, and the warnings that come from it. The properties of the analyses are in the core's tests. */
class AnalyzeTest {
    private static JsonObject json(String analysis, String program, String... flags) {
        return Imp.run(Stream.concat(
                                Stream.of("analyze", "--format", "json", "--analysis", analysis, "-e", program),
                                Stream.of(flags))
                        .toArray(String[]::new))
                .json();
    }

    private static List<String> strings(JsonElement array) {
        return array.getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            intervals => a = [3, 5]; a[0] = 9; x = a[1]; => len(a) == 2; forall k in 0..len(a): a[k] >= 3; forall k in 0..len(a): a[k] <= 9; x >= 3; x <= 9
            intervals => { n > 0 } x := n { x > 5 } y := 1 => n >= 1; x >= 1; y == 1
            intervals => s := 0; for i := 1 to 3 do s := 1 => s >= 0; s <= 1; i == 4
            intervals => function f(&n) { n = 7; halt; } x = 1; y = 1; f(&x); y = 2; => y >= 1; y <= 2
            intervals => x := 1; let x := 2 in y := x end => x == 1; y == 2
            signs => read x; assume x != 0; y = x * x; z = -x; => x != 0; y != 0; z != 0
            constants => x = 2 ^ 70; b = x > 0; => x == 1180591620717411303424
            octagons => read n; x = n + 1; y = 0 - n; => n - x == -1; n + y == 0; x + y == 1
            """)
    void itKnowsHowAProgramEnds(String analysis, String program, String items) {
        assertThat(strings(json(analysis, program).get("final"))).containsExactlyInAnyOrder(items.split("; ", -1));
    }

    @Test
    void wideningCanWait() {
        String loop = "x := 0; while n > 0 do if x < 2 then x := x + 1";
        assertThat(strings(json("intervals", loop, "--show", "x").get("final"))).containsExactly("x >= 0");
        assertThat(strings(json("intervals", loop, "--show", "x", "--widen-after", "2")
                        .get("final")))
                .containsExactly("x >= 0", "x <= 2");
    }

    @Test
    void eachFunctionHasAGraphOfItsOwn() {
        JsonObject found = json("live", "x = 1; function f(a, &b) { b = a; } f(x, &y);");
        assertThat(found.get("edges").toString()).isEqualTo("[[1,3]]");
        JsonObject inside = found.getAsJsonArray("blocks").get(1).getAsJsonObject();
        assertThat(List.of(
                        inside.get("function").getAsString(),
                        inside.get("entry").toString(),
                        inside.get("exit").toString()))
                .containsExactly("f", "[\"a\"]", "[\"b\"]");
    }

    @Test
    void deepLoopsDoNotMultiplyTheRounds() {
        String loops = IntStream.range(0, 25)
                .mapToObj(i -> "for (i" + i + " = 0; i" + i + " < 9; i" + i + "++) { ")
                .collect(Collectors.joining());
        assertThat(strings(json("intervals", loops + "skip;" + "}".repeat(25), "--show", "i0")
                        .get("final")))
                .contains("i0 >= 9");
    }

    @Test
    void whatItCannotModelIsRefusedByName() {
        assertThat(Imp.run("analyze", "-e", "x := 1 par x := 2"))
                .matches(it -> it.status() == 5 && it.err().contains("`par`"));
        String many = IntStream.range(0, 31).mapToObj(i -> "x" + i + " = 0;").collect(Collectors.joining());
        assertThat(Imp.run("analyze", "--analysis", "octagons", "-e", many))
                .matches(it -> it.status() == 5 && it.err().contains("at most 30 variables"));
    }

    @Test
    void aCertainFailureIsAWarningUnlessNoRunGetsThere() {
        assertThat(Imp.run("check", "-e", "a = [1, 2]; for (i = 0; i < 2; i++) { s = a[i]; } print a[i];")
                        .err())
                .contains("outside its array whenever it is reached");
        assertThat(Imp.run("check", "-e", "read x; if x * x < 0 { y = 1 / 0; } if x < 0 { assert False; }")
                        .err())
                .isEmpty();
    }
}
