package org.implang.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs as people save and paste them. */
class SavedFilesTest {
    private static final String CLEAN =
            "// déjà vu\nété = 6 * 7;\nif été >= 1 and été != 0 {\n  print \"ça va\", été - 1;\n}\n";
    private static final Imp.Result EXPECTED = new Imp.Result(0, "ça va 41\nété = 42\n", "");

    @TempDir
    Path folder;

    static Stream<Arguments> forms() {
        return Stream.of(
                Arguments.of("UTF-8 with a mark", ("\uFEFF" + CLEAN).getBytes(UTF_8)),
                Arguments.of("UTF-16LE", ("\uFEFF" + CLEAN.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE)),
                Arguments.of("UTF-16BE", ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16BE)),
                Arguments.of("UTF-16LE with no mark", CLEAN.getBytes(StandardCharsets.UTF_16LE)),
                Arguments.of("UTF-16BE with no mark", CLEAN.getBytes(StandardCharsets.UTF_16BE)),
                Arguments.of(
                        "Windows-1252",
                        CLEAN.replace("\"ça va\"", "“ça va”").getBytes(Charset.forName("windows-1252"))),
                form("CRLF", CLEAN.replace("\n", "\r\n")),
                form("lone CR", CLEAN.replace('\n', '\r')),
                form("tabs", CLEAN.replace(" = ", "\t=\t")),
                form("no last line end", CLEAN.strip()),
                form("Ctrl-Z", CLEAN + "\u001a"),
                form("no-break spaces", CLEAN.replace(" = ", "\u00a0=\u202f")),
                form("zero-width spaces", CLEAN.replace("print", "\u200bpr\u200bint\u2060")),
                form(
                        "typographic signs",
                        CLEAN.replace("-", "−")
                                .replace("*", "×")
                                .replace(">=", "≥")
                                .replace("!=", "≠")),
                form("decomposed accents", CLEAN.replace("if été", "if e\u0301te\u0301")));
    }

    private static Arguments form(String name, String text) {
        return Arguments.of(name, text.getBytes(UTF_8));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void givesWhatTheCleanFileGives(String name, byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve(name + ".imp"), bytes);
        assertThat(Imp.run(file.toString())).isEqualTo(EXPECTED);
        assertThat(Imp.withInput(bytes, "-")).isEqualTo(EXPECTED);
        assertThat(Imp.withInput(":load " + file, "repl")).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x = 5 – 3; | en dash | retype
            x = 1; y = х; | Cyrillic | retype
            x = 1; х = 2; | two variables | retype
            whіle True {} | Cyrillic | retype
            x = 0; While x < 3 { x++; } | lower case | `while`
            While x < 3 { x++; } | lower case | `while`
            x = TRUE; | case | `True`
            x = 3.5; | not a whole number | integers only
            x = 1,000; | comma | 1000
            a = [1,000]; | two numbers | no comma
            1 x = 1; 2 y = 2; | line numbers | remove
            x = 1; x ^= 2; | expected `=` | found `^`
            if x = 1 { skip; } | to compare | `==`
            print 'a'; | has no meaning | double quotes
            """)
    void whereTheMeaningIsUnsureTheMessageNamesTheCauseAndTheFix(String program, String cause, String fix) {
        assertThat(Imp.withInput(program).err()).contains(cause, fix);
    }

    @ParameterizedTest
    @CsvSource({
        "255044462d312e370a25e2e3cfd3, a PDF",
        "504b03041400060008000000776f72642f, Word",
        "d0cf11e0a1b11ae10000, Word",
        "7b5c72746631, Rich Text",
        "7f454c460201010000000000, binary"
    })
    void whatIsNoTextIsNamedInOneLine(String hex, String kind) {
        Imp.Result result = Imp.withInput(HexFormat.of().parseHex(hex), "-");
        assertThat(result.status()).isEqualTo(3);
        assertThat(result.err()).contains(kind).hasLineCount(1);
    }

    @Test
    void theMarkerStaysAlignedAfterTabsAndWideCharacters() {
        assertThat(Imp.withInput("\t变量 = 1;\tx = 变量 / 0;").err())
                .contains("  1 |     变量 = 1;    x = 变量 / 0;\n    |" + " ".repeat(22) + "^".repeat(8) + "\n");
    }

    @Test
    void aVeryLongLineIsCutAroundTheMarker() {
        List<String> lines = Imp.withInput("x = 1; ".repeat(5000) + "y = nope; " + "x = 1; ".repeat(5000))
                .err()
                .lines()
                .toList();
        assertThat(lines).allMatch(line -> line.length() < 160);
        assertThat(lines.get(2).indexOf("^^^^")).isEqualTo(lines.get(1).indexOf("nope"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", "check", "ast", "trace", "tree", "profile"})
    void controlCharactersNeverReachTheTerminalInAMessage(String command) {
        for (String program : List.of("x = 1 \033[2J;", "if False { print \"\033[2J\u009b\"; } x = 1 / 0; // \007")) {
            Imp.Result result = Imp.withInput(program, command);
            assertThat(result.out() + result.err()).doesNotContain("\033", "\007", "\u009b");
        }
    }
}
