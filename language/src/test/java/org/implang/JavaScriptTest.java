package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotAccess;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The polyglot API, from GraalJS. */
class JavaScriptTest {
    private static final Engine ENGINE = Engine.create("js", "imp");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Polyglot.export('n', 20); BigInt(imp('f = 1; while n > 0 { f = f * n; n-- }').f) | 2432902008176640000
            Polyglot.export('n', 2n ** 80n); BigInt(imp('m = n + 1').m) - 2n ** 80n | 1
            Polyglot.export('n', -0); imp('m = n').m | 0
            const a = [3, 1]; Polyglot.export('a', a); Array.from(imp('a[0] = 9').a) + ' ' + a | 9,1 3,1
            Polyglot.export('p', [true]); imp('q = not p[0]').q === false | true
            Object.keys(imp('z = 1; a = 2')) | z,a
            const first = imp('x = 1'); imp('x++').x + ' ' + first.x | 2 1
            imp('x = 1; y = [x]').y.length | 1
            caught('x = 1 / 0').kind | DivisionByZero
            caught('x = ').kind | SyntaxError
            caught('i = 0; while True { i++ }').kind + ' ' + imp('').i | LimitExceeded 499
            Polyglot.export('s', 'text'); caught('x = s').reason.split(' ')[0].slice(1, -1) | s
            Polyglot.export('h', 0.5); caught('x = h').kind | TypeMismatch
            Polyglot.export('o', () => 1); caught('x = o').kind | TypeMismatch
            Polyglot.eval('text/x-imp', 'x = 3').x | 3
        imp('function sum(g) { return g[0][0] + g[1][1]; }').sum([[1], [2, 3]]) | 4
        imp('function twice(n) { return 2 * n; }'); imp('x = twice(4)').x | 8
            """)
    void callsImp(String script, String result) {
        try (Context context = Context.newBuilder("js", "imp")
                .engine(ENGINE)
                .allowPolyglotAccess(PolyglotAccess.ALL)
                .option("imp.MaxSteps", "1000")
                .build()) {
            context.eval(
                    "js",
                    "const imp = (code) => Polyglot.eval('imp', code); function caught(code) { try { imp(code); } catch (error) { return error; } }");
            assertThat(context.eval("js", "String")
                            .execute(context.eval("js", script))
                            .asString())
                    .isEqualTo(result);
        }
    }
}
