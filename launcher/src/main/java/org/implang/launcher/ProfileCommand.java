package org.implang.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.implang.launcher.format.Json;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.UsageException;
import org.implang.launcher.measure.Profile;
import org.implang.launcher.run.Outcome;
import org.implang.launcher.run.Session;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp profile}. */
@CommandLine.Command(
        name = "imp profile",
        description = "Runs a program, then lists it with each line's count and share of the steps.")
final class ProfileCommand implements Action {
    @Mixin
    ProgramOptions program = new ProgramOptions();

    @Mixin
    InputOptions inputs = new InputOptions();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
    String format = "text";

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Override
    public int run(Console console) {
        boolean json = UsageException.oneOf("--format", format, "text", "json").equals("json");
        Map<String, Object> initial = inputs.values();
        Map<String, String> options = engine.polyglotOptions();
        return program.withProgram(console, (text, parsed) -> {
            ByteArrayOutputStream captured = new ByteArrayOutputStream();
            try (Session session = Session.open(console, json ? captured : console.out(), options)) {
                Supplier<Map<Integer, Long>> counts = session.countSteps();
                session.set(initial);
                Outcome outcome = session.runUnseen(session.source(text, parsed.dialect()));
                Profile profile = new Profile(text, parsed, counts.get());
                if (!json) {
                    profile.writeText(console.out());
                    return outcome.reportProblem(text, console);
                }
                Map<String, Object> object = profile.toJson();
                object.put("output", captured.toString(UTF_8));
                Optional.ofNullable(outcome.problem()).ifPresent(problem -> object.put("error", problem.toJson(text)));
                Json.writeLine(object, console.out());
                return outcome.status();
            }
        });
    }
}
