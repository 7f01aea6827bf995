package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkingTest {
    private static final String SUM = "read a, b; print a + b;";

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return file(name, text.getBytes(StandardCharsets.UTF_8));
    }

    private String file(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes).toString();
    }

    private Imp.Result marked(List<String> files, String... flags) throws IOException {
        file("t/1.in", "2 3\r\n".getBytes(StandardCharsets.UTF_16));
        file("t/1.out", "\uFEFF5 \r\n\r\n");
        return Imp.run(Stream.of(List.of("test", "--tests", folder.resolve("t").toString()), List.of(flags), files)
                .flatMap(List::stream)
                .toArray(String[]::new));
    }

    @Test
    void noSubmissionCanHarmAnother() throws IOException {
        List<String> files = List.of(
                file("endless.imp", "while True { skip; }"),
                file("loud.imp", "while True { print \"5\"; }"),
                file("deep.imp", "function f(n) { return f(n + 1) + 1; } print f(0);"),
                file("huge.imp", "int[900000000] a; print 5;"),
                file("doubling.imp", "a = [0]; for (i = 0; i < 60; i++) { a = [a, a]; }"),
                file("binary.imp", new byte[] {0x7F, 'E', 'L', 'F', 0, 0, 1, 2, (byte) 0xFF}),
                folder.resolve("missing.imp").toString(),
                folder.toString(),
                file("right one.imp", SUM.getBytes(StandardCharsets.UTF_16)));
        Imp.Result alone = marked(files, "--format", "json", "--jobs", "1", "--max-steps", "2000000");
        assertThat(alone.jsonLines())
                .extracting(it -> it.get("file").getAsString())
                .isEqualTo(files);
        assertThat(alone.jsonLines())
                .extracting(it -> it.get("passed").getAsBoolean())
                .containsExactly(false, false, false, false, false, false, false, false, true);
        assertThat(alone.status()).isEqualTo(1);
        assertThat(marked(files, "--format", "json", "--jobs", "4", "--max-steps", "2000000"))
                .isEqualTo(alone);
    }

    @Test
    void aDifferenceFromTheModelIsShrunk() throws IOException {
        String model = file("model.imp", "m = a[0]; for (i = 1; i < len(a); i++) { m = max(m, a[i]); }");
        String wrong = file("wrong.imp", "m = 0; for (j = 0; j < len(a); j++) { m = max(m, a[j]); }");
        JsonObject failure = Imp.run("test", "--like", model, "--show", "m", "--format", "json", wrong)
                .json()
                .getAsJsonObject("failure");
        assertThat(Stream.of("input", "expected", "got")
                        .map(it -> failure.get(it).getAsString()))
                .containsExactly("a = [-1]", "m = -1", "m = 0");
        assertThat(Imp.run(
                                "test",
                                "--like",
                                model,
                                "--show",
                                "m",
                                "--requires",
                                "forall k in 0..len(a): a[k] >= 0",
                                wrong)
                        .status())
                .isZero();
        assertThat(Imp.run("test", "--like", model, "--requires", "forall k in 0..len(a): a[k] >= 0", wrong)
                        .out())
                .contains("no variable `i`");
    }

    @Test
    void noCellIsAFormula() throws IOException {
        List<String> names = List.of("=1+1.imp", " @x.imp", "a;-2.imp");
        String csv = marked(Stream.concat(Stream.of("--"), names.stream()).toList(), "--format", "csv")
                .out();
        List<CsvRecord> rows = CsvReader.builder().ofCsvRecord(csv).stream().toList();
        assertThat(rows).extracting(it -> it.getField(0)).containsExactly("file", "'=1+1.imp", "' @x.imp", "a;'-2.imp");
        assertThat(rows.stream().flatMap(it -> it.getFields().stream())).noneMatch(it -> it.matches("\\s*[-=+@].*"));
    }

    @Test
    void anXmlReaderTakesTheReport() throws Exception {
        String xml = marked(
                        List.of(file("a<&.imp", "print \"]]> \u0001 <\";"), file("b.imp", SUM)), "--format", "junit")
                .out();
        org.w3c.dom.Document report = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml.getBytes(StandardCharsets.UTF_8)));
        assertThat(Stream.of("testsuite", "testcase", "failure")
                        .map(it -> report.getElementsByTagName(it).getLength()))
                .containsExactly(2, 2, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.given | n = 1.5 | a.given:1
            a.wanted | r 3 | a.wanted:1
            a.in | 1 | expects nothing
            1.ans | 5 | keep one of them
            a.out.txt | 5 | take the .txt off
            """)
    void aFaultyTestIsNamed(String name, String text, String message) throws IOException {
        file("t/" + name, text);
        assertThat(marked(List.of(file("a.imp", SUM))))
                .matches(it -> it.status() == 2 && it.err().contains(message));
    }

    @Test
    void aModelThatNeverRunsWellIsAtFault() throws IOException {
        assertThat(Imp.run("test", "--like", file("model.imp", "x = 1 / 0;"), file("a.imp", SUM)))
                .matches(it -> it.status() == 2 && it.err().contains("DivisionByZero"));
    }

    @Test
    @ExtendWith(NeedsSolver.class)
    void onlyAProofPassesAContract() throws IOException {
        Imp.Result result = Imp.run(
                "test",
                "--requires",
                "n >= 1",
                "--ensures",
                "r == 1",
                "--timeout",
                "2s",
                "--format",
                "json",
                file("right.imp", "r = 1;"),
                file("wrong.imp", "r = n;"),
                file("slip.imp", "r = ;"),
                file("collatz.imp", "r = n; while r != 1 { r = r % 2 == 0 ? r / 2 : 3 * r + 1; }"));
        assertThat(result.jsonLines())
                .extracting(it -> it.get("contract").getAsString() + " " + it.get("passed"))
                .containsExactly("proved true", "refuted false", "error false", "unknown false");
    }
}
