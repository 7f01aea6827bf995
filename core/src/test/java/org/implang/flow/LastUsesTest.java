package org.implang.flow;

import static org.assertj.core.api.Assertions.assertThat;

import org.implang.parser.Parser;
import org.implang.program.Resolver;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.syntax.Dialect;
import org.implang.syntax.SourceText;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LastUsesTest {
    /** Each text has one sum, {@code t = a + b}, in its first scope. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            while True { t = a + b; a = b; b = t; }                                   | a
            while True { t = a + b; print 1; a = b; }                                 | ''
            t = a + b;                                                                | ''
            function f(a, b) { t = a + b; return t * b; }                             | a
            function f(&a, b) { t = a + b; a = 1 / t; }                               | b
            function f(a, b) { while b > 0 { t = a + b; b = 0; } }                    | b
            function f(a, b) { while True { t = a + b; if t > 9 { break; } a = 0; } } | a
            function f(a, b) { while True { t = a + b; if t > 9 { continue; } a = 0; } } | ''
            """)
    void anOperandIsDeadOnlyIfNobodyCanSeeItAgain(String text, String dead) {
        Scope scope = Resolver.resolve(new SourceText("", text), Parser.parse(text, Dialect.IMP))
                .scopes()
                .getFirst();
        LastUses uses = LastUses.of(scope, ControlFlowGraph.of(scope.body()), false);
        StringBuilder found = new StringBuilder();
        Statement.walk(scope.body(), statement -> {
            if (statement instanceof Statement.Assign assign
                    && assign.target().symbol().name().equals("t")) {
                assign.value().parts().stream()
                        .filter(it -> uses.isLastUse(it, assign))
                        .forEach(it -> found.append(text.charAt(it.span().start())));
            }
        });
        assertThat(found).hasToString(dead);
    }
}
