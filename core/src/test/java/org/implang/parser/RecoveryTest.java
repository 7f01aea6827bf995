package org.implang.parser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest {
    private static List<Diagnostic> errors(String text) {
        return Parser.parseWhatever(new SourceText("p.imp", text), Options.NONE).errors();
    }

    @Test
    void threeSlipsGiveThreeErrors() {
        SourceText text =
                new SourceText("p.imp", "x = ;\nwhile x < 3 {\n  y = 2\n  z = 3;\n}\nif x = 1 { print x; }\n");
        assertThat(errors(text.text()))
                .extracting(error -> text.lines().line(error.offset()))
                .containsExactly(1, 3, 6);
        assertThat(errors("x := ; while x < do x := 1; y := * 2")).hasSize(3);
    }

    @Test
    void aLostTokenSeldomGivesMoreThanOneError() throws IOException {
        List<String> echoing = new ArrayList<>();
        int faulty = 0;
        try (Stream<Path> files = Files.walk(Path.of(System.getProperty("imp.root"), "examples"), 2)) {
            for (Path file : files.filter(it -> it.toString().matches(".*(\\.imp|dialects.*\\.(txt|pure))"))
                    .toList()) {
                SourceText source = new SourceText(file.toString(), Files.readString(file));
                for (Tokens tokens = new Tokens(
                                source, Parser.parse(source, Options.NONE).dialect());
                        !tokens.atEnd();
                        tokens.advance()) {
                    String cut = source.text().substring(0, tokens.current().start()) + " "
                            + source.text().substring(tokens.current().span().end());
                    List<Diagnostic> errors = Parser.parseWhatever(new SourceText(source.name(), cut), Options.NONE)
                            .errors();
                    faulty += errors.isEmpty() ? 0 : 1;
                    if (errors.size() > 1) {
                        echoing.add(file.getFileName()
                                + source.place(tokens.current().start())
                                        .substring(source.name().length()) + " "
                                + tokens.current().text());
                    }
                }
            }
        }
        assertThat(faulty).isGreaterThan(1000);
        assertThat(echoing).hasSizeLessThan(faulty / 25);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x = 1\ny = 2;",
                "if x = 1 { skip; }",
                "x = 1; # note",
                "boolean b = true;",
                "int[] a = {1, 2};",
                "whlie x < 1 { skip; }",
                "if (a) { skip; } else (b) { skip; }",
                "x = a.length;",
                "if a { skip; } elif b { skip; }",
                "if x === 1 { skip; }",
                "while x < 3 {\n  if x > 1 {\n    x++;\n  x++;\n}\n"
            })
    void aFixMendsTheText(String text) {
        Diagnostic.Fix fix = errors(text).getFirst().fix();
        assertThat(errors(text.substring(0, fix.span().start())
                        + fix.text()
                        + text.substring(fix.span().end())))
                .isEmpty();
    }

    @Test
    void theTreeKeepsItsComments() {
        SourceText text = new SourceText("", "// one\nx = /* two */ 1; -- three");
        assertThat(Parser.parse(text, Options.NONE).comments())
                .extracting(text::text)
                .containsExactly("// one", "/* two */", "-- three");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        '# set up$x := 1;$# x := 2;$y := 5;' | WHILE
        '# a comment$of two lines #$int x := 1;' | EOLI
        while (x < 0) do (skip)                | WHILE
        x := 1; --y[f(1)]++;                   | EOLI
        """)
    void aTextKeepsItsDialect(String text, Dialect dialect) {
        assertThat(Parser.parse(text.replace('$', '\n'), null).dialect()).isEqualTo(dialect);
    }
}
