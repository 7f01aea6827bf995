package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
    private static final String ROUGH = "// ñ\nx=-1;\n\n\nif(x<0){x+=2}else{ /* no */ }";
    private static final String NEAT = "// ñ\nx = -1;\n\nif (x < 0) {\n  x += 2\n} else { /* no */ }\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false, LF",
        "UTF-8, true, CRLF",
        "UTF-16LE, true, CRLF",
        "UTF-16BE, true, LF",
        "UTF-16LE, false, LF",
        "UTF-32LE, true, CR",
        "windows-1252, false, CRLF"
    })
    void aFileKeepsItsEncodingAndLineEnds(String charset, boolean mark, String ends) throws IOException {
        Function<String, byte[]> saved = text -> ((mark ? "\uFEFF" : "")
                        + text.replace("\n", ends.replace("CR", "\r").replace("LF", "\n")))
                .getBytes(Charset.forName(charset));
        Path file = Files.write(folder.resolve("p.imp"), saved.apply(ROUGH));
        assertThat(Imp.run("fmt", "--check", file.toString()))
                .isEqualTo(new Imp.Result(1, file + ":2: not formatted\n", ""));
        assertThat(Imp.run("fmt", file.toString()).status()).isZero();
        assertThat(file).hasBinaryContent(saved.apply(NEAT));
        assertThat(Imp.run("fmt", file.toString(), "--check").status()).isZero();
    }

    @Test
    void aLinkStaysALinkAndAScriptStaysExecutable() throws IOException {
        Path file = Files.writeString(folder.resolve("p.imp"), ROUGH);
        assertThat(file.toFile().setExecutable(true)).isTrue();
        Path link = Files.createSymbolicLink(folder.resolve("link.imp"), file);
        Imp.run("fmt", link.toString());
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent(NEAT).isExecutable();
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @Test
    void whatDoesNotParseIsLeftAloneAndTheOthersAreStillDone() throws IOException {
        Path wrong = Files.writeString(folder.resolve("a.imp"), "x=;");
        Path right = Files.writeString(folder.resolve("b.imp"), ROUGH);
        assertThat(Imp.run("fmt", wrong.toString(), right.toString()).status()).isEqualTo(3);
        assertThat(wrong).hasContent("x=;");
        assertThat(right).hasContent(NEAT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            WHILE x≤3 DO x≔x+1 OD                      | WHILE x ≤ 3 DO¶  x ≔ x + 1¶OD¶
            {x>0}while x#0 do(x:=x-1;write -x){x!=1}   | { x > 0 }¶while x # 0 do (¶  x := x - 1;¶  write -x¶)¶{ x != 1 }¶
            a={1,-2};if (a{0}>0) then y=1; endifz=y--1; | a = {1, -2};¶if (a{0} > 0) then¶  y = 1;¶endif¶z = y - -1;¶
            int[2][3]g;f(&g[0],- -1)                   | int[2][3] g;¶f(&g[0], - -1)¶
            while b¶invariant forall i in 0..n:p{x=[1,¶2]} | while b¶  invariant forall i in 0..n: p¶{¶  x = [1,¶    2]¶}¶
            ¶// imp: --integers natural¶x=0-1;         | ¶// imp: --integers natural¶x = 0 - 1;¶
            """)
    void spellingsAndBreaksInsideACommandStay(String rough, String neat) {
        assertThat(Imp.withInput(rough.replace('¶', '\n'), "fmt", "-"))
                .isEqualTo(new Imp.Result(0, neat.replace('¶', '\n'), ""));
    }

    @Test
    void aHardLinkStaysOne() throws IOException {
        Path file = Files.writeString(folder.resolve("p.imp"), ROUGH);
        Path link = Files.createLink(folder.resolve("link.imp"), file);
        Imp.run("fmt", file.toString());
        assertThat(link).hasContent(NEAT);
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if p { x = 1; }¶// no¶else { x = 2; }         | if p {¶  x = 1;¶}¶// no¶else {¶  x = 2;¶}¶
            if p = 0 then¶ x := 1¶ // yes¶else x := 2     | if p = 0 then¶  x := 1¶  // yes¶else¶  x := 2¶
            if p = 0 then¶ x := 1¶// no¶else x := 2       | if p = 0 then¶  x := 1¶// no¶else¶  x := 2¶
            while p {¶/* a¶ * b¶¶ */¶x = 1; }             | while p {¶  /* a¶   * b¶¶   */¶  x = 1;¶}¶
            x=1; /* a¶        b */                        | x = 1; /* a¶          b */¶
            """)
    void aCommentStaysWithWhatItIsAbout(String rough, String neat) {
        assertThat(Imp.withInput(rough.replace('¶', '\n'), "fmt", "-").out()).isEqualTo(neat.replace('¶', '\n'));
    }
}
