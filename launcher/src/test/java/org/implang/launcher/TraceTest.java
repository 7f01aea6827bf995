package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceTest {
    private static final String COUNTDOWN = "n := 1; while 0 < n do n := n - 1";

    @TempDir
    Path folder;

    private static List<String> rules(Imp.Result trace) {
        return trace.jsonLines().stream()
                .skip(1)
                .map(line -> line.get("rule").getAsString())
                .toList();
    }

    @Test
    void theTwoRuleSetsTakeTheirOwnSteps() {
        Imp.Result direct = Imp.run("trace", "--format", "json", "-e", COUNTDOWN);
        assertThat(rules(direct))
                .containsExactly("assign", "seq-skip", "while-true", "assign", "seq-skip", "while-false");
        assertThat(direct.jsonLines().getLast())
                .isEqualTo(JsonParser.parseString("{step: 6, rule: while-false, command: skip, memory: {n: 0}}"));
        Imp.Result nielson = Imp.run("trace", "--format", "json", "--rules", "nielson", "-e", COUNTDOWN);
        assertThat(rules(nielson)).containsExactly("assign", "while", "if-true", "assign", "while", "if-false", "skip");
        assertThat(nielson.jsonLines().getLast().get("command").isJsonNull()).isTrue();
    }

    @Test
    void aForIsItsWhileFormAndTwoDeclarationsAreTwoCommands() {
        assertThat(Imp.run("trace", "--format", "json", "-e", "for (int a, b; a < b; a++) {}")
                        .jsonLines()
                        .getFirst()
                        .get("command")
                        .getAsString())
                .isEqualTo("int a; int b; while a < b { a++ }");
    }

    @Test
    void anErrorIsTheConfigurationThatIsStuck() {
        Imp.Result result = Imp.run("trace", "-e", "x = 0; y = 1 / x");
        assertThat(result.status()).isOne();
        assertThat(result.out())
                .endsWith("⟨y = 1 / x, {x ↦ 0}⟩  [seq-skip]\n// stuck: DivisionByZero: 1 / 0 divides by zero\n");
        assertThat(Imp.run("tree", "-e", "x = 0; y = 1 / x").out()).contains("[stuck]", "⟨y = 1 / x, σ1⟩ ⇓ error");
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 7", "5, 3", "40, 1", "1, 41"})
    void aTraceStopsAtTheFirstConfigurationThatRepeats(int leadIn, int period) {
        Imp.Result result = Imp.run(
                "trace",
                "--format",
                "json",
                "--set",
                "x=" + -leadIn,
                "-e",
                "while True { x = (x + 1) - (x + 1 + 999) / (999 + " + period + ") * " + period + " }");
        assertThat(result.status()).isEqualTo(4);
        List<String> configurations = result.jsonLines().stream()
                .map(line -> line.get("command") + " " + line.get("memory"))
                .toList();
        assertThat(configurations.subList(0, configurations.size() - 1)).doesNotHaveDuplicates();
        assertThat(configurations.get(
                        result.jsonLines().getLast().get("repeats").getAsInt()))
                .isEqualTo(configurations.getLast());
    }

    @Test
    void otherwiseItStopsAtTheLimitAndSaysHowToRaiseIt() {
        Imp.Result result = Imp.run("trace", "--format", "json", "-e", "x = 0; while True { x++ }");
        assertThat(result.out()).hasLineCount(10_001);
        assertThat(result.err()).contains("--max-steps 100000");
        assertThat(Imp.run("tree", "-e", "while True {}").err()).contains("diverges", "[while-true]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text", "json", "latex", "html"})
    void aDeepTreeDoesNotOverflowTheStack(String format) {
        Imp.Result result =
                Imp.run("tree", "--max-steps", "100000", "--format", format, "-e", "x = 0; while x < 20000 { x++ }");
        assertThat(result.status()).isZero();
        assertThat(result.out()).contains("while-false");
    }

    @ParameterizedTest
    @ValueSource(strings = {"euclid.imp", "sort.imp", "factorial.imp", "dialects/fdint.txt"})
    void everyPartOfATreeFitsAndIsReferredTo(String example) {
        List<String> lines = Imp.run("tree", "--expressions", Imp.example(example))
                .out()
                .lines()
                .dropWhile(line -> !line.isEmpty())
                .toList();
        assertThat(lines).allMatch(line -> line.length() <= 100);
        List<String> parts =
                lines.stream().filter(line -> line.matches("\\(\\d+\\)")).toList();
        assertThat(parts).hasSizeGreaterThan(2);
        assertThat(parts.subList(1, parts.size()))
                .allMatch(part ->
                        lines.stream().filter(line -> line.contains(part)).count() >= 2);
    }

    @Test
    void theTreeAsJsonLinksPremisesAndMemories() {
        JsonObject tree = Imp.run("tree", "--expressions", "--format", "json", "-e", "x = 1 + 2")
                .json();
        assertThat(tree.getAsJsonArray("inferences").asList())
                .extracting(it -> it.getAsJsonObject().get("rule").getAsString())
                .containsExactly("assign", "add", "num", "num");
        assertThat(tree.get("memories")).isEqualTo(JsonParser.parseString("[{}, {x: 3}]"));
    }

    @ParameterizedTest
    @CsvSource({
        "sort.imp, direct",
        "pascal.imp, nielson",
        "dialects/eoli.txt, direct",
        "dialects/fdint.txt, nielson",
        "dialects/impure.pure, direct",
        "dialects/while.txt, nielson"
    })
    void aTraceIsARightAnswerToItself(String example, String rules) {
        String trace = Imp.run("trace", "--rules", rules, Imp.example(example)).out();
        String ascii = trace.replace("→", "=>")
                .replace('⟨', '<')
                .replace('⟩', '>')
                .replace(" ↦ ", "|->")
                .replace("…", "...");
        for (String answer : List.of(trace, ascii)) {
            assertThat(Imp.withInput(answer, "trace", "--rules", rules, "--check", "-", Imp.example(example))
                            .out())
                    .startsWith("Correct");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -> <skip;y:=(x+1),{x->1}> $ ⇒ y := x+1, [x → 1] $ => (skip, {y = 2, x = 1}) | 0 | Correct: all 3 steps
            <x := 1; y := x + 1, {}> -> <skip; y := x + 1, {x -> 1}> -> <y := x + 1, {x -> 1}> -> <skip, {x -> 1, y -> 2}> | 0 | Correct
            -> <skip; y := x + 1, {x -> 2}> | 1 | step 1 is wrong: `x` is 1, not 2
            -> <y := x + 1, {x -> 1}> | 1 | [assign] gives      ⟨skip; y := x + 1, {x ↦ 1}⟩
            -> <skip; y := x + 1, {x -> 1}> $ -> <y := x + 1, {x -> 1, y -> 0}> | 1 | :2: step 2 is wrong: `y` has no value yet
            -> <skip; y := x + 1, {x -> 1}> [if-true] | 1 | the rule is not [if-true]
            -> <skip; y := x + 1, {x -> 1}> | 1 | step 2 is missing
            -> <skip; y := x + 1 | 1 | cannot be read
            """)
    void theFirstWrongStepIsNamed(String answer, int status, String verdict) {
        Imp.Result result =
                Imp.withInput(answer.replace('$', '\n'), "trace", "--check", "-", "-e", "x := 1; y := x + 1");
        assertThat(result.out()).contains(verdict);
        assertThat(result.status()).isEqualTo(status);
    }

    @Tag("latex")
    @ParameterizedTest
    @ValueSource(strings = {"tree", "tree --expressions", "trace", "trace --table"})
    void theLatexCompilesAndFitsThePage(String command) throws IOException {
        for (String program : List.of(
                "n = 3; f = 1; while n > 0 { f = f * n; n-- }",
                Files.readString(Path.of(Imp.example("euclid.imp"))),
                "perché_Σ变ж = 7 % 2^3; print \"\\\\end{document} $ & # ~ ^^M !` {\"")) {
            Files.writeString(
                    folder.resolve("p.tex"),
                    Imp.withInput(program, (command + " --format latex").split(" "))
                            .out());
            Imp.Result latex = Imp.process(
                    new ProcessBuilder("pdflatex", "-halt-on-error", "-no-shell-escape", "p.tex")
                            .directory(folder.toFile()),
                    new byte[0]);
            assertThat(latex.out())
                    .contains("Output written on p.pdf")
                    .doesNotContain("Overfull", "Rerun", "widths have changed");
        }
    }

    @Test
    void latexWritesCyrillicAndWarnsOfWhatItCannot() {
        Imp.Result cyrillic = Imp.run("trace", "--format", "latex", "-e", "сумма = 1");
        assertThat(cyrillic.out()).contains("\\cyrillic{115}").doesNotContain("U+");
        assertThat(cyrillic.err()).isEmpty();
        assertThat(Imp.run("trace", "--format", "latex", "-e", "变 = 1").err()).contains("warning", "`变`");
    }

    private static final String SUM = "s = 0; for (i = 0; i < 2; i++) { s = s + i * i; }";

    @Test
    void aLongLoopIsNamedOnceAndItsTraceIsStillARightAnswer() {
        String trace = Imp.run("trace", "-e", SUM).out();
        assertThat(trace).startsWith("W = while i < 2 { s = s + i * i; i++ }\n  0   ⟨s = 0; i = 0; W, {}⟩\n");
        assertThat(Imp.withInput(trace, "trace", "--check", "-", "-e", SUM).status())
                .isZero();
    }

    @Test
    void variablesAndSkipsCanBeLeftOut() {
        assertThat(Imp.run("trace", "--show", "y", "--hide-skips", "-e", "x = 1; y = 2")
                        .out())
                .isEqualTo("""
                  0   ⟨x = 1; y = 2, {}⟩
                  1 → ⟨skip; y = 2, {}⟩  [assign]
                  3 → ⟨skip, {y ↦ 2}⟩  [assign] changes y
                """);
    }

    @Test
    void anAnswerByTheOtherRulesGetsAHint() {
        assertThat(Imp.withInput(
                                Imp.run("trace", "--rules", "nielson", "-e", SUM)
                                        .out(),
                                "trace",
                                "--check",
                                "-",
                                "-e",
                                SUM)
                        .out())
                .contains("add --rules nielson");
        assertThat(Imp.withInput("<skip, {}>", "trace", "--check", "-", "-e", SUM)
                        .out())
                .doesNotContain("--rules");
    }

    @Test
    void aFileIsWrittenInTheFormatOfItsNameButNeverOverTheProgram(@TempDir Path out) throws IOException {
        Path program = Files.writeString(out.resolve("p.imp"), "x := 0; repeat x := x + 1 until x > 1");
        assertThat(Imp.run("tree", "-o", out.resolve("t.html").toString(), program.toString())
                        .status())
                .isZero();
        assertThat(out.resolve("t.html"))
                .content(StandardCharsets.UTF_8)
                .startsWith("<!DOCTYPE html>")
                .contains("repeat-true");
        assertThat(Imp.run("trace", "-o", program.toString(), program.toString())
                        .status())
                .isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (z := x; x := y); y := z | z := x; x := y
            z := x; (x := y; y := z) | z := x
            z := x; x := y; y := z   | z := x
            """)
    void aTreeFollowsTheBrackets(String program, String firstPremise) {
        JsonArray inferences =
                Imp.run("tree", "--format", "json", "-e", program).json().getAsJsonArray("inferences");
        assertThat(inferences.get(1).getAsJsonObject().get("command").getAsString())
                .isEqualTo(firstPremise);
    }
}
