package org.implang;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.stream.Collectors;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.implang.syntax.Dialect;
import org.implang.testing.Ending;

/** Runs a text on the nodes, with the holders of arrays audited after each command. */
final class Nodes {
    /** It is made on first use, since the fuzzer runs with no compiler, and so has no option to turn one off. */
    private static final class Interpreter {
        static final Engine ENGINE = Engine.newBuilder("imp")
                .option("engine.Compilation", "false")
                .logHandler(OutputStream.nullOutputStream())
                .build();
    }

    private Nodes() {}

    /** It also checks that the plain interpreter ends as the optimised program does. */
    static Ending run(Engine engine, String text, Dialect dialect, Map<String, String> options) {
        Ending optimized = once(engine, text, dialect, options);
        if (options.isEmpty()) {
            assertThat(once(Interpreter.ENGINE, text, dialect, Map.of("imp.Optimize", "false")))
                    .as("without the optimiser: %s", text)
                    .isEqualTo(optimized);
        }
        return optimized;
    }

    static Ending interpret(String text, Map<String, String> options) {
        return once(Interpreter.ENGINE, text, Dialect.IMP, options);
    }

    private static Ending once(Engine engine, String text, Dialect dialect, Map<String, String> options) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Context context = Context.newBuilder("imp")
                .engine(engine)
                .out(out)
                .in(Ending.input())
                .option("imp.Dialect", dialect.id())
                .option("imp.AuditHolders", "true")
                .options(options)
                .build()) {
            String error = "";
            try {
                context.eval("imp", text);
            } catch (PolyglotException failure) {
                assertThat(failure.isInternalError())
                        .as("%s in %s", failure, text)
                        .isFalse();
                error = Polyglots.kind(failure);
            }
            Value bindings = context.getBindings("imp");
            String memory = bindings.getMemberKeys().stream()
                    .filter(name -> !bindings.getMember(name).canExecute())
                    .map(name -> name + "=" + bindings.getMember(name))
                    .collect(Collectors.joining(" "));
            return new Ending(error, memory, out.toString(UTF_8));
        }
    }
}
