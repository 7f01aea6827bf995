package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs in the styles of courses and textbooks, through every command. */
class CoursesTest {
    record Entry(String title, List<String> flags, String input, String text, String expected) {
        Imp.Result run(String... command) {
            return Imp.withInput(
                    input,
                    Stream.of(List.of(command), flags, List.of("-e", text))
                            .flatMap(List::stream)
                            .toArray(String[]::new));
        }

        Entry showingAll() {
            return new Entry(
                    title, words(String.join(" ", flags).replaceAll("--quiet|--show \\S+", "")), input, text, expected);
        }

        @Override
        public String toString() {
            return title;
        }
    }

    private static List<String> words(String text) {
        return Stream.of(text.split(" ", -1)).filter(it -> !it.isEmpty()).toList();
    }

    static Stream<Entry> entries() throws IOException {
        return Stream.of(Files.readString(Imp.ROOT.resolve("launcher/src/test/resources/courses.txt"))
                        .split("\n== ", -1))
                .skip(1)
                .map(entry -> {
                    String[] head = entry.substring(0, entry.indexOf('\n')).split("\\|", -1);
                    int arrow = entry.indexOf("\n=> ");
                    return new Entry(
                            head[0],
                            words(head[1]),
                            head[2],
                            entry.substring(entry.indexOf('\n') + 1, arrow),
                            entry.substring(arrow + 4).strip());
                });
    }

    @ParameterizedTest
    @MethodSource("entries")
    void runsAsItsAuthorExpectsOrSaysWhyNot(Entry entry) {
        Imp.Result result = entry.run();
        if (!entry.expected().matches("(sum )?[0-9].*|\\w+ = .*")) {
            assertThat(result.err()).contains(entry.expected());
            return;
        }
        assertThat(result.out().lines())
                .as(result.err())
                .containsExactly(entry.expected().split(" / ", -1));
        assertThat(result.err()).doesNotContain("warning");
        Entry whole = entry.showingAll();
        for (String command : List.of("trace", "trace --table", "tree --expressions", "profile")) {
            Imp.Result explained = whole.run(command.split(" ", -1));
            assertThat(explained.status()).as(explained.err()).isZero();
            assertThat(explained.out()).doesNotContain("(local at", "(result)", "(of the loop");
        }
        Imp.Result converted = whole.run("convert");
        if (converted.status() == 0) {
            assertThat(Imp.withInput(entry.input(), "--dialect", "imp", "-e", converted.out())
                            .out())
                    .as(converted.out())
                    .isEqualTo(whole.run().out());
        } else {
            assertThat(converted.err()).containsAnyOf("no local variables outside functions", "may have no value here");
        }
    }

    @Test
    void aTraceKeepsTheSpellingsAndHasTheTextbookRules() {
        Imp.Result trace = Imp.run("trace", "--rules", "nielson", "-e", "var x := 1 in repeat output x until true end");
        assertThat(trace.out().lines())
                .containsExactly(
                        "W = repeat output x until true",
                        "  0   ⟨var x := 1 in W end, {}⟩",
                        "  1 → ⟨W; unset x, {x ↦ 1}⟩  [let] changes x",
                        "  2 → ⟨output x; if true then skip else (W); unset x, {x ↦ 1}⟩  [repeat]",
                        "  3 → ⟨if true then skip else (W); unset x, {x ↦ 1}⟩  [print] prints 1",
                        "  4 → ⟨skip; unset x, {x ↦ 1}⟩  [if-true]",
                        "  5 → ⟨unset x, {x ↦ 1}⟩  [skip]",
                        "  6 → {}  [unset]");
        assertThat(trace.err()).contains("`repeat` ends when its condition is true");
    }

    @Test
    void theReplKeepsItsOptionsAndItsProcedures() {
        assertThat(Imp.withInput(
                                "1 - 2\nprocedure p(a; b) begin b := a - 9 end\n\np(4; x)\n",
                                "repl",
                                "--dialect",
                                "while",
                                "--integers",
                                "natural")
                        .out()
                        .lines())
                .containsExactly("0", "x = 0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{ 0 <= i <= 1 /\\ (i = 0 \\/ false) } j := 2 ⋆ 3 { j = 6 <-> i < 1 }",
                "j := 3 { ∀ k in 0..j: ∃ l in 0..j: k + l = 2 } { forall k in 0..j: abs(k - j) > min(k, 0) }",
                "j := 3 { j > 2 ⇔ max(j, 7) = 7 }",
                "{ true } skip { 1 < 2 }",
                "j := 3; while j > 0 invariant j >= 0 decreases j, 1 do j := j - 1"
            })
    void notesTakeTheNotationOfTheBooks(String text) {
        assertThat(Imp.run("--dialect", "while", "--notes", "-e", text).status())
                .isZero();
        String formatted = Imp.run("fmt", "--dialect", "while", "-e", text).out();
        assertThat(formatted.replaceAll("\\s", "")).isEqualTo(text.replace(" ", ""));
        assertThat(Imp.run("--dialect", "while", "--notes", "-e", text + " { 1 < 2 < 2 }")
                        .status())
                .isOne();
    }

    @Test
    void bracesThatHeldACommandStillDo() {
        assertThat(Imp.run("--dialect", "while", "-e", "{ x = 1 } skip").out()).isEqualTo("x = 1\n");
        assertThat(Imp.run("-e", "procedure max(val a, res b) is b := a end; { max(1, y) }")
                        .out())
                .isEqualTo("y = 1\n");
        assertThat(Imp.run("--dialect", "while", "-e", "{ x > 0 } y = 1 { y = 2 }")
                        .err())
                .contains("could be a note or an assignment");
    }

    @Test
    void severalMeasuresAreComparedInOrder() {
        String text = "i = 2; j = 0; while i > 0 decreases @ { if j == 0 { i--; j = 3; } else { j--; } }";
        for (String command : List.of("run", "trace")) {
            assertThat(Imp.run(command, "-e", text.replace("@", "i, j")).status())
                    .isZero();
            assertThat(Imp.run(command, "-e", text.replace("@", "j, i")).err())
                    .contains("is (3, 1), and was (0, 2) in the turn before");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            imp    | x++
            impure | x = x + 1;
            eoli   | x := x + 1;
            rcl    | x := x + 1;
            while  | x := x + 1
            """)
    void aRunChecksTheContractOfItsFlags(String dialect, String text) {
        assertThat(Imp.run("--dialect", dialect, "--set", "x=1", "--ensures", "x = old(x) + 1", "-e", text)
                        .out())
                .isEqualTo("x = 2\n");
        assertThat(Imp.run("--dialect", dialect, "--set", "x=1", "--ensures", "x == old(x)", "-e", text)
                        .err())
                .contains("--ensures:1:1: AssertionFailed", "1 | x == old(x)");
    }
}
