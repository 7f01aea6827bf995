package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Subcommand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @Test
    void aProgramComesFromTextAFileOrStandardInput() {
        Imp.Result expected = new Imp.Result(0, "x = 1\n", "");
        assertThat(List.of(
                        Imp.run("-e", "x = 1"),
                        Imp.run("-e=x = 1"),
                        Imp.withInput("x = 1", "-"),
                        Imp.withInput("x = 1"),
                        Imp.run("-e", "-- check\nx = 1")))
                .containsOnly(expected);
    }

    @Test
    void inputsGoInAndOnlyWhatIsAskedForComesOut() {
        assertThat(Imp.run(
                                "--set",
                                "a=[3,-1]",
                                "-e",
                                "n = a[0] + big; print n",
                                "--set=big=100000000000000000000",
                                "--show",
                                "a,big")
                        .out())
                .isEqualTo("100000000000000000003\na = [3, -1]\nbig = 100000000000000000000\n");
        assertThat(Imp.run("--quiet", "-e", "x = 1; print 2").out()).isEqualTo("2\n");
        assertThat(Imp.run("--show", "cuont", "-e", "count = 1").err()).contains("did you mean `count`?");
    }

    @Test
    void jsonHoldsTheMemoryTheOutputAndTheErrorWithItsColumnInCodePoints() {
        Imp.Result result = Imp.run("--format", "json", "-e", "n = 3; print \"\\\"<b>\";\n𝑥 = n / 0");
        assertThat(result.status()).isOne();
        assertThat(result.json()).isEqualTo(JsonParser.parseString("""
                {"dialect": "imp", "memory": {"n": 3}, "output": "\\"<b>\\n",
                 "error": {"kind": "DivisionByZero", "message": "3 / 0 divides by zero; test the divisor first", "line": 2, "column": 5}}"""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            missing.imp | no such file
            . | is a folder
            --quite | did you mean `--quiet`?
            a.imp b.imp | one too many
            a.imp -e x | not both
            -e | missing required parameter
            -e x --format xml | text, json, original
            -e x --dialect c | the dialects are
            -e x --set n | NAME=VALUE
            -e x --set n=1+1 | is not a value
            -e x --set n=[1,True] | cannot hold both
            -e x --max-steps -1 | is not a count
            -e x --timeout soon | is not a time
            -e x --max-memory lots | is not a size
            -e x=1 --engine.Nonsense=1 | engine.Nonsense
            check -e x --dap | starts no engine
            trace -e x --table --format json | text or latex
            bench -e x --runs 1 | from 2 to
            """)
    void wrongUsageGetsOneLine(String args, String message) {
        Imp.Result result = Imp.run(args.split(" "));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).startsWith("imp: ").contains(message).hasLineCount(1);
        assertThat(result.out()).isEmpty();
    }

    @Test
    void theVersionSaysThatLoopsAreCompiled() {
        assertThat(Imp.run("--version").out())
                .matches("imp [0-9.]+ \\(Truffle runtime: .*GraalVM.*; loops are compiled\\)\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "", "repl", "check", "verify", "fmt", "lsp", "ast", "convert", "trace", "tree", "profile", "bench"
            })
    void everyOptionIsInTheHelpTheManPageAndTheCompletion(String command) throws IOException {
        String help = (command.isEmpty() ? Imp.run("--help") : Imp.run(command, "--help")).out();
        String manual = Files.readString(Imp.ROOT.resolve("release/share/man/man1/imp.1"))
                .replace("\\-", "-");
        String completion = Files.readString(Imp.ROOT.resolve("release/share/bash-completion/completions/imp"));
        for (Flag flag : Subcommand.named(command.isEmpty() ? "run" : command).flags()) {
            assertThat(List.of(help, manual, completion))
                    .allMatch(text -> text.contains(flag.spelling()), flag.spelling());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --timeout 300ms | i = 7; while True {}
            --max-steps 100000000 | i = 7; while True {}
            --max-memory 4m | i = 7; a = [1]; while True { a = a ++ a }
            --max-output 1k | i = 7; while True { print i }
        --max-memory 64k | i = 7; x = 2; while True { x = x * x }
            """)
    void aLimitEndsWithThePlaceAndTheMemorySoFar(String limit, String program) {
        Imp.Result result = Imp.run(limit.replace(' ', '='), "-e", program);
        assertThat(result.status()).isEqualTo(4);
        assertThat(result.err()).matches("(?s)<code>:1:\\d+: LimitExceeded: .*i = 7\n.*");
    }

    @Test
    void arraysThatAreDroppedDoNotCount() {
        assertThat(Imp.run(
                        "--max-memory",
                        "32m",
                        "--show",
                        "i",
                        "-e",
                        "for (i = 0; i < 300; i++) { int[1000000] a; a[i] = i; }"))
                .isEqualTo(new Imp.Result(0, "i = 300\n", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            impure | int z = -2; bool é1 = True; array m = 2; | "z"=IntType (-2)$"\\233\\&1"=BoolType True$"m"=ArrayType [0,0]$
            eoli | z := 1; z := [True, False]; m := [1, 2]; bool[] e; | ` Integer: z = 1$ [Bool]: z = [True, False]$ [Int]: m = [1,2]$ [Bool]: e = []$`
            rcl | b := True; | ` Boolean: b = True$`
            fdint | b = True; m = {4}; | [Variable {varName = "b", varType = "bool", varValue = 1},Variable {varName = "m{0}", varType = "array", varValue = 4}]$
            """)
    void theOriginalFormats(String dialect, String program, String expected) {
        assertThat(Imp.run("--dialect", dialect, "--format", "original", "-e", program)
                        .out())
                .isEqualTo(expected.replace('$', '\n'));
    }

    @Test
    void checkReportsEveryFileAndRunsNone() {
        assertThat(Imp.run("check", Imp.example("dialects/eoli.txt"), "-e", "while True {}"))
                .isEqualTo(new Imp.Result(0, "", ""));
        Imp.Result result = Imp.run("check", "missing.imp", "-e", "x = ;", "-e", "y = 1 y");
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.err()).contains("missing.imp", "<code>:1:5: SyntaxError", "<code>:1:6: SyntaxError");
    }

    @Test
    void theTreeAsJsonHasSpans() {
        JsonObject assign = Imp.run("ast", "--format", "json", "-e", "\n x = 1 + 2")
                .json()
                .getAsJsonArray("children")
                .get(0)
                .getAsJsonObject();
        assertThat(assign.get("span"))
                .isEqualTo(JsonParser.parseString("{line: 2, column: 2, endLine: 2, endColumn: 11}"));
        assertThat(assign.getAsJsonArray("children")
                        .get(1)
                        .getAsJsonObject()
                        .get("operator")
                        .getAsString())
                .isEqualTo("+");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eoli | int x; if x > 0 { x := True; } | both an integer and a boolean
            rcl | b := 1; if (b > 0) { b := True; } x := b; | cannot ask which
            impure | int x = 1; int x = 2; | already declared
            while | while i < 9999999 do (i := i + 1; if i = 999999 then s := s + 1) | start the program with `s := 0`
            """)
    void whatImpCannotSayIsAnErrorAtItsPlace(String dialect, String program, String message) {
        Imp.Result result = Imp.run("convert", "--dialect", dialect, "-e", program);
        assertThat(result.status()).isOne();
        assertThat(result.err()).startsWith("<code>:1:").contains(message);
    }

    @Test
    void aProfileCountsLinesAndNamesTheHottestLoop() {
        JsonObject profile = Imp.run(
                        "profile",
                        "--format",
                        "json",
                        "-e",
                        "for (i = 0; i < 300; i++) {\n for (j = 0; j < 1000; j++) {\n  x = j;\n }\n}")
                .json();
        assertThat(profile.getAsJsonArray("lines").asList())
                .extracting(line -> line.getAsJsonObject().get("count").getAsInt())
                .containsExactly(301, 300_300, 300_000, 0, 0);
        assertThat(profile.getAsJsonObject("hottestLoop").get("line").getAsInt())
                .isEqualTo(2);
        assertThat(profile.getAsJsonObject("hottestLoop").get("turns").getAsInt())
                .isEqualTo(300_000);
    }

    @Test
    void aBenchmarkStartsEachRunFromAFreshMemory() {
        Imp.Result result = Imp.run(
                "bench",
                "--dialect",
                "impure",
                "--runs",
                "4",
                "--sweep",
                "n=10,100",
                "-e",
                "int i = 0; while (i < n) { i = i + 1; }");
        assertThat(result.status()).isZero();
        assertThat(result.out())
                .contains("<code> n=10\n", "<code> n=100\n", "first run", "warm median", "runs 1 to 4", "n^");
        assertThat(Imp.run("bench", "--runs", "2", "--sweep", "n=1,2", "-e", "n = 5; x = n")
                        .err())
                .contains("overwrites `n`");
        assertThat(Imp.run("bench", "--runs", "2", "--format", "json", "-e", "x = 1")
                        .json()
                        .getAsJsonArray("results"))
                .hasSize(1);
        assertThat(Imp.run("bench", "-e", "x = y").status()).isOne();
    }
}
