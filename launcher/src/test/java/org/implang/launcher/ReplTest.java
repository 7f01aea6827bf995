package org.implang.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.implang.syntax.Dialect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The REPL, from a pipe. */
class ReplTest {
    private static Imp.Result repl(String input) {
        return Imp.withInput(input, "repl");
    }

    @Test
    void itShowsWhatChangesAndSurvivesAnError() {
        Imp.Result result =
                repl("x = 1; a = [1, 2]\nx = 1; a[0] = 5\ny = 2; z = 1 / 0\nx + y\na ++ a\nx = )\nx == 1\n");
        assertThat(result.out()).isEqualTo("x = 1\na = [1, 2]\na = [5, 2]\ny = 2\n3\n[5, 2, 5, 2]\nTrue\n");
        assertThat(result.err()).contains("DivisionByZero", "SyntaxError");
        assertThat(result.status()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x =$ 1 +$ 2 | x = 3$
            function f(n) {$ m = n + 1;$$ return m;$}$f(1) | 2$
            function f(n)$requires n > 0${$ return n;$}$f(4) | 4$
            if False { x = 1; }$$// or$else$ { x = 2; }$x | x = 2$2$
            if True { x = 1; }$y = 2 | x = 1$y = 2$
            if False { x = 1; }$else = 3 | else = 3$
            if (False)$ x = 1;$else$ x = 2; | x = 2$
            while x < 3 do$ x := x + 1;$ y := y + 1$od$y | x = 3$y = 3$3$
            if False then x = 1;$else x = 2;$endif | x = 2$
            help := 1;$load = 2$load + 1$quit$x = 1 | help = 1$load = 2$3$
            x = 1 # note$:q$y = 2 | ''
        int x = 1$:reset$x = True$bye | x = 1$x = True$
            :dialect rcl$x := 10-3-2$dialect auto$x := 10-3-2$:exit | The dialect is rcl.$x = 9$Each entry's dialect is detected.$x = 5$
            vars$a = 3$vars$vars = 1$:vars | There are no variables yet.$a = 3$a = 3$vars = 1$a = 3$vars = 1$
            a:=3;$b:=4;$printmem | a = 3$b = 4$Parsed code$a:=3;$b:=4;$$Memory$a = 3$b = 4$
            """)
    void linesBecomeEntries(String input, String output) {
        assertThat(repl(input.replace('$', '\n')).out()).isEqualTo(output.replace('$', '\n'));
    }

    @Test
    void anUnfinishedEntryAtTheEndIsAnError() {
        assertThat(repl("while True {\n").err()).contains("is still open");
    }

    @Test
    void loadAlsoTriesTheEndingThatEoliUses() {
        assertThat(repl(":load " + Imp.example("dialects/eoli")).out()).contains("bits:int = 11");
        assertThat(repl(":load nowhere\n:lod\n").err()).contains("no such file", "did you mean `:load`?");
    }

    @Test
    void aFileIsLoadedByAnyNameAndReloaded(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("01-sum.imp"), "n++;");
        assertThat(repl("n = 0\n:l " + file + "\n:r\n:reload\n").out()).isEqualTo("n = 0\nn = 1\nn = 2\nn = 3\n");
        assertThat(repl("load 01-sum.imp").err()).contains("01-sum.imp: no such file");
    }

    @Test
    void anArrayThatTheReplHasShownIsNotChargedTwice() {
        Imp.Result result = Imp.withInput("int[1000000] a;\na[0] = 1;\n", "repl", "--max-memory", "12m");
        assertThat(result.err()).isEmpty();
        assertThat(result.out()).contains("a = [1, 0,");
    }

    @Test
    void traceAndTreeLeaveTheMemoryAlone() {
        assertThat(repl("a = [1]\n:trace a[0]++\n:tree\na").out())
                .contains("{a ↦ [2]}", "⟨a = [1], σ0⟩ ⇓ σ1")
                .endsWith("\n[1]\n");
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void eachDialectsExamplesCanBePastedAndEndInTheFactorial(Dialect dialect) {
        assertThat(Imp.withInput("syntax", "repl", "--dialect", dialect.id()).out())
                .startsWith("The grammar of " + dialect.id());
        String pasted = Imp.withInput("examples", "repl", "--dialect", dialect.id())
                .out()
                .replaceAll("(?m)^.*:$", "");
        Imp.Result result = Imp.withInput(pasted + "printmem\n", "repl", "--dialect", dialect.id());
        assertThat(result.err()).isEmpty();
        assertThat(result.out().substring(result.out().indexOf("Memory"))).containsPattern("fact\\W.*\\b6\\b");
    }
}
