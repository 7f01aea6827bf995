package org.implang.launcher.mark;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.Source;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.StandardInput;
import org.implang.launcher.run.Outcome;
import org.implang.launcher.run.Session;
import org.implang.program.Program;
import org.jspecify.annotations.Nullable;

/** Runs one program many times, each in a fresh context. The contexts share an engine, and so the program's compiled code, and nothing else. */
final class Sandbox implements AutoCloseable {
    private final Program program;
    private final Console console = Console.silent();
    private final Engine engine = Session.quietEngine();
    private @Nullable Source source;

    Sandbox(Program program) {
        this.program = program;
    }

    /** The reader gets the outcome and what was printed, and must not keep an array of it. */
    <T extends @Nullable Object> T run(
            Map<String, Object> variables,
            String input,
            Map<String, String> limits,
            BiFunction<Outcome, String, T> reader) {
        StandardInput in = StandardInput.of((_, _) -> -1);
        in.replay(input.getBytes(StandardCharsets.UTF_8));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Session session = Session.on(engine, console, in, out, limits)) {
            Map<String, Object> fitted = new LinkedHashMap<>(variables);
            fitted.replaceAll((_, value) -> program.arithmetic().fit(value));
            session.set(fitted);
            source = source != null ? source : session.source(program);
            Outcome outcome = session.run(source);
            return reader.apply(outcome, out.toString(StandardCharsets.UTF_8));
        }
    }

    @Override
    public void close() {
        engine.close();
    }
}
