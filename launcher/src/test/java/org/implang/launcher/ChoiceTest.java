package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blocks, choice and {@code par} on the command line. The random programs are in the language's tests. */
class ChoiceTest {
    private static List<String> outcomes(String... args) {
        JsonObject found = Imp.run(Stream.concat(Stream.of("explore", "--format", "json"), Stream.of(args))
                        .toArray(String[]::new))
                .json();
        return found.getAsJsonArray("outcomes").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .map(it -> (it.get("memory").toString().replaceAll("[{}\"]", "") + " "
                                        + it.get("output").getAsString().replace("\n", "."))
                                .strip()
                        + (it.get("error").isJsonNull()
                                ? ""
                                : " " + it.getAsJsonObject("error").get("kind").getAsString()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            a := 1; b := 2 or b := 3 => a:1,b:2 / a:1,b:3
            x := 0; while x < 1 do x := 5 or x := 7 => x:5 / x:7
            x := 1; assert x = 1 or x = 2 or x := 3 => x:1 / x:3
            x := 1 || print 5 || (abort or halt) [] skip => SyntaxError
            if true -> x := 1 or x := 2 [] true -> (x := 3 [] x := 4) fi => x:1 / x:2 / x:3 / x:4
            x := 0; do x < 2 -> while x < 1 do x := x + 1 od; x := x + 1 od => x:2
            program p; PAR := 1; halt := 2; await := PAR + halt; halt--; havoc x in 1..2 => PAR:1,halt:1,await:3,x:1
            x := 0; let t := x in x := t + 1 end par let t := x in x := t + 1 end => x:1 / x:2
            print 1 par print 2 => 1.2. / 2.1.
            x := 1 or while true do print 1 => x:1
            x := 0; atomic (x := 1; await x = 2) par x := 2 => x:1 Deadlock
            x = 0; { for (i = 0; i < 1; i++) { atomic { x = 1; continue; } } } par { await x == 1; y = i; } => x:1,i:1,y:0 / x:1,i:1,y:1
            function await(n) { print n; } await(3); { skip; } par { skip; } => 3.
            x = 0; { await(x == 1); } par { x = 1; } => x:1
            function f(&n) { n = 1; { halt; } or { abort; } } x = 0; f(&x); x = 2; => x:1 / x:1 Aborted
            { x = 1 } y := x; havoc z in 0..1 => y:0,z:0
            """)
    void itListsEachOutcome(String program, String expected) {
        if (expected.equals("SyntaxError")) {
            assertThat(Imp.run("explore", "-e", program).status()).isEqualTo(3);
        } else {
            assertThat(outcomes("-e", program)).containsExactlyInAnyOrder(expected.split(" / ", -1));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            x := 1; par x := 2 => remove the `;` before it
            { x = 1; }; par { x = 2; } => no `;` before `par`
            { x = 1; } or x = 2; => each branch of a choice stands in braces
            atomic (x := 1 par x := 2) => `par` cannot stand in `atomic`
            function f() { { return 1; } par { skip; } } => `return` cannot leave a branch
            function f() { print 1; return True; } { await f(); } par { skip; } => must not print, read or choose
            x := 1; if x > 0 -> x := 2 => expected `[]` or `fi`
            x := 1; do x > 0 -> x := 0 [] x := 2 od => expected `->`
            x := 1; havoc y in 5 => a range is written
            x = 1; try { x = 2; } catch { skip; } => exceptions
            x = spawn { y = 1; }; => threads
            """)
    void aSlipIsNamed(String program, String message) {
        Imp.Result result = Imp.run("-e", program);
        assertThat(result.err()).contains(message);
        assertThat(result.status()).isEqualTo(3);
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        assertThat(Imp.run("explore", "-e", "havoc x;"))
                .matches(it -> it.status() == 2 && it.err().contains("`havoc x in 0..10`"));
        assertThat(Imp.run("tree", "-e", "x := 1 par x := 2"))
                .matches(it -> it.status() == 2 && it.err().contains("no big-step rules"));
        assertThat(Imp.run("--choices=3", "-e", "x := 1 or x := 2"))
                .matches(it -> it.status() == 1 && it.err().contains("must be one of 1, 2"));
        assertThat(Imp.run("--choices=a", "-e", "skip").status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"--max-states, 500, states", "--timeout, 200ms, time limit", "--max-memory, 100k, bytes"})
    void aSearchThatIsTooLargeListsWhatItHas(String flag, String value, String reason) {
        Imp.Result result = Imp.run(
                "explore",
                flag,
                value,
                "--show",
                "y",
                "-e",
                "y := 1 or (skip; z := 0; havoc x in 0..1000000000000; while true do x := x + 1)");
        assertThat(result.out()).contains("y = 1", "The list is incomplete", reason);
        assertThat(result.status()).isEqualTo(4);
    }

    @Test
    void aLoopThatPrintsNeedNotMakeTheSearchEndless() {
        assertThat(Imp.run("explore", "-e", "while true do print 1").out()).contains("No run ends.");
        assertThat(Imp.run("explore", "-e", "(while x = 0 do print 1) par x := 1")
                        .out())
                .contains("x = 1", "any number of times");
        assertThat(Imp.run("explore", "-e", "function f() { while True { skip; } } { f(); } or { x = 1; }")
                        .out())
                .contains("x = 1", "Some run never ends");
    }

    @Test
    void aMisspeltNameKeepsItsHint() {
        assertThat(Imp.run("explore", "-e", "total = 1; { y = totl; } par { skip; }")
                        .out())
                .contains("did you mean `total`?");
    }

    @Test
    void theGraphHasEachStateAndStep() {
        String graph =
                Imp.run("explore", "--format", "dot", "-e", "x := 1 par x := 2").out();
        assertThat(graph.lines().filter(it -> it.contains(" -> "))).hasSize(4);
        assertThat(graph.lines().filter(it -> it.contains("peripheries=2"))).hasSize(2);
    }

    @Test
    void aTextThatParsedBeforeKeepsItsMeaningAndGetsAWarning() {
        Imp.Result result = Imp.run("-e", "x := True or skip");
        assertThat(result.out()).isEqualTo("x = True\n");
        assertThat(result.err()).contains("use --dialect while");
    }

    @Test
    void onlyABlockThatOverwritesAVariableInUseIsWarnedOf() {
        assertThat(Imp.run("-e", "int x = 1; if x > 0 { int x = 2; } y = x;").err())
                .contains("--blocks scoped");
        assertThat(Imp.run("-e", "if True { int t = 1; a = t; } if True { int t = 2; b = t; }")
                        .err())
                .isEmpty();
        assertThat(Imp.run(
                                "--dialect",
                                "impure",
                                "--blocks",
                                "scoped",
                                "-e",
                                "int i = 0; while (i < 2) { int t = i; i = t + 1; }")
                        .out())
                .isEqualTo("i = 2\n");
    }

    @Test
    void aRunThatHaltsMustStillMeetItsPostcondition() {
        assertThat(Imp.run("--ensures", "x == 2", "-e", "function f() { halt; } x = 1; f(); x = 2;")
                        .err())
                .contains("AssertionFailed");
    }

    @Test
    void aTreeCanBeWrittenAsInTheBook() {
        assertThat(Imp.run("tree", "--rules", "nielson", "--expressions", "-e", "x := 1; while x > 0 do x := 0")
                        .out())
                .contains("[comp_ns]", "[while^tt_ns]", "[ass_ns]", "B⟦x > 0⟧s₁ = tt", "⟩ → s₁");
        assertThat(Imp.run("tree", "--rules", "nielson", "--format", "latex", "--fragment", "-e", "x := 1")
                        .out())
                .contains("ass$_{\\mathrm{ns}}$")
                .doesNotContain("{document}");
    }

    @Test
    void theLayoutGivesEachArmItsLines() {
        assertThat(Imp.run("fmt", "-e", "do a>b->a:=a-b[]b>a->b:=b-a od;x:=1 or x:=2")
                        .out())
                .isEqualTo("do a > b ->\n  a := a - b\n[] b > a ->\n  b := b - a\nod;\nx := 1 or x := 2\n");
    }
}
