package org.implang.launcher;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.implang.launcher.explain.Subject;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.UsageException;
import org.implang.semantics.Setting;
import org.implang.semantics.State;
import org.implang.values.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code trace} and {@code tree} both take. */
final class ExplainOptions {
    @Mixin
    ProgramOptions program = new ProgramOptions();

    @Mixin
    InputOptions inputs = new InputOptions();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text (the default), json, latex, or html: one page to step through.")
    String format = "text";

    @Option(names = "--max-steps", paramLabel = "N", description = "Stop after N steps (default: 10000).")
    @Nullable
    String maxSteps;

    @Option(names = "--timeout", paramLabel = "TIME", description = "Stop after this long: 2s, 500ms, 1m.")
    @Nullable
    String timeout;

    @Option(
            names = "--max-memory",
            paramLabel = "SIZE",
            description = "The most that one memory's arrays and big integers may take: 256m.")
    @Nullable
    String maxMemory;

    String format() {
        return UsageException.oneOf("--format", format, "text", "json", "latex", "html");
    }

    int withSubject(Console console, ToIntFunction<Subject> action) {
        long steps = read("--max-steps", maxSteps, Quantities::count).orElse(Subject.DEFAULT_STEPS);
        long bytes = read("--max-memory", maxMemory, Quantities::bytes).orElse(Setting.UNLIMITED);
        Duration time = read("--timeout", timeout, Quantities::duration).orElse(null);
        State start = State.of(inputs.values());
        return program.withProgram(
                console,
                (text, parsed) -> action.applyAsInt(new Subject(text, new Setting(parsed, start, bytes), steps, time)));
    }

    private static <T> Optional<T> read(String option, @Nullable String text, Function<String, T> reader) {
        return text == null ? Optional.empty() : Optional.of(UsageException.reading(option, () -> reader.apply(text)));
    }
}
