package org.implang;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done with a value that holds rows, it lets go of them. The audit fails the run if a count is off. */
class OwnershipTest {
    private static final String START =
            "function wrap(r) { return [r]; } function fail() { return 1 / 0; } r = [1]; g = [r];";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wrap(r);",
                "x = len(wrap(r));",
                "x = wrap(r)[0];",
                "x = wrap(r)[0][0];",
                "x = wrap(r) == g;",
                "x = g != [r, r];",
                "print wrap(r);",
                "x = len(wrap(r) ++ wrap(r));",
                "x = len(True ? [r] : g);",
                "x = len([wrap(r), g]);",
                "wrap(wrap(r)[0]);",
                "x = wrap(r)[5];",
                "x = [wrap(r), [[fail()]]];",
                "x = wrap(r) ++ fail();",
                "x = wrap(r) + 1;",
                "g[7] = wrap(r)[0];",
                "int x = wrap(r);"
            })
    void aResultLetsGoOfItsRows(String command) {
        try (Context context = Context.newBuilder("imp")
                .option("imp.AuditHolders", "true")
                .out(OutputStream.nullOutputStream())
                .build()) {
            try {
                context.eval("imp", START + command);
            } catch (PolyglotException error) {
                assertThat(Polyglots.kind(error)).isIn("IndexOutOfBounds", "DivisionByZero", "TypeMismatch");
            }
            Value memory = context.eval("imp", "s = r; r[0] = 9;");
            assertThat(memory.getMember("s")).hasToString("[1]");
            assertThat(memory.getMember("g")).hasToString("[[1]]");
        }
    }
}
