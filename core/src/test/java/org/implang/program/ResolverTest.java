package org.implang.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.implang.parser.Parser;
import org.implang.syntax.Dialect;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResolverTest {
    private static Program resolve(String text, Dialect dialect) {
        return Resolver.resolve(new SourceText("", text), Parser.parse(text, dialect));
    }

    /** With every bracket, and with each symbol's label. */
    private static String shown(List<Statement> block) {
        return new Printer(Dialect.IMP).line(new Unparser(Symbol::label, false).block(block), Printer.WHOLE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            IMP  | x = a - b - c;                      | x = (a - b) - c
            EOLI | x := a - b - c;                     | x = a - (b - c)
            IMP  | x++; a[i] *= 2;                     | x = x + 1; a[i] = a[i] * 2
            IMP  | for (i = 0; i < 2; i++) { skip; }   | i = 0; while i < 2 { skip; i = i + 1 }
            IMP  | b = forall b in 0..2: b > c;        | b = forall b (bound at 1:5) in 0..2: b (bound at 1:5) > c
            """)
    void itGroupsAndExpands(Dialect dialect, String text, String resolved) {
        assertThat(shown(resolve(text, dialect).top().body())).isEqualTo(resolved);
    }

    @Test
    void onlyAParameterThatChangesIsKeptForEnsures() {
        Program program = resolve("function f(a, b) ensures result == a + b { a++; return a; }", Dialect.IMP);
        assertThat(shown(program.function("f").body()))
                .isEqualTo(
                        "old(a) = a; a = a + 1; result (returned) = a; ensures result (returned) == old(a) + b; return result (returned)");
    }

    @Test
    void aLetHasASymbolOfItsOwn() {
        Scope top = resolve("let x := x + 1 in y := x end", Dialect.WHILE).top();
        assertThat(top.symbols())
                .extracting(Symbol::kind)
                .containsExactly(Symbol.Kind.VARIABLE, Symbol.Kind.LOCAL, Symbol.Kind.VARIABLE);
        assertThat(top.usage(Symbol.variable("x")).exposedRead()).isEqualTo(new Span(9, 10));
    }

    @Test
    void aSumTooLongForPairsStaysFlat() {
        Statement.Assign assign = (Statement.Assign) resolve("x = 1" + " + 1".repeat(50_000), Dialect.IMP)
                .top()
                .body()
                .getFirst();
        assertThat(assign.value().parts()).hasSize(50_001);
    }
}
