package org.implang.launcher;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.implang.launcher.io.UsageException;
import org.implang.values.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The limits, and what is passed on to the polyglot engine. A command mixes this in under the name {@code engine}. */
final class EngineOptions {
    @Option(
            names = "--max-steps",
            paramLabel = "N",
            description = "Stop after N simple commands and tests of conditions.")
    @Nullable
    String maxSteps;

    @Option(names = "--timeout", paramLabel = "TIME", description = "Stop after this long: 2s, 500ms, 1m.")
    @Nullable
    String timeout;

    @Option(
            names = "--max-memory",
            paramLabel = "SIZE",
            description = "The most that live arrays and big integers may take: 256m.")
    @Nullable
    String maxMemory;

    final Map<String, String> passedOn = new LinkedHashMap<>();

    Map<String, String> polyglotOptions() {
        Map<String, String> options = new LinkedHashMap<>(passedOn);
        put(options, "imp.MaxSteps", "--max-steps", maxSteps, Quantities::count);
        put(options, "imp.Timeout", "--timeout", timeout, Quantities::duration);
        put(options, "imp.MaxMemory", "--max-memory", maxMemory, Quantities::bytes);
        if (options.containsKey("imp.Dialect")) {
            throw new UsageException("on the command line, write --dialect " + options.get("imp.Dialect"));
        }
        return options;
    }

    private static void put(
            Map<String, String> options,
            String key,
            String flag,
            @Nullable String text,
            Function<String, Object> check) {
        if (text != null) {
            UsageException.reading(flag, () -> check.apply(text));
            options.put(key, text);
        }
    }
}
