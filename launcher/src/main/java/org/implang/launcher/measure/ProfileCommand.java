package org.implang.launcher.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.implang.explain.output.Json;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.launcher.io.StandardInput;
import org.implang.launcher.run.Outcome;
import org.implang.launcher.run.Session;

/** {@code imp profile}. */
public final class ProfileCommand {
    private ProfileCommand() {}

    public static int run(Invocation call, Console console) {
        boolean json = call.format().equals("json");
        Map<String, String> options = call.polyglotOptions();
        return Programs.withOne(call, console, program -> {
            ByteArrayOutputStream captured = new ByteArrayOutputStream();
            try (Session session = Session.open(
                    console,
                    StandardInput.forProgram(program.text(), console),
                    json ? captured : console.out(),
                    options)) {
                Supplier<Map<String, Map<Integer, Long>>> counts = session.countSteps();
                session.set(call.inputs(program.arithmetic()));
                Outcome outcome = session.runUnseen(session.source(program));
                Profile profile = new Profile(
                        program.text(),
                        program,
                        counts.get().getOrDefault("steps", Map.of()),
                        counts.get().getOrDefault("copies", Map.of()));
                if (!json) {
                    profile.writeText(console.out());
                    return outcome.reportProblem(program.text(), console);
                }
                Map<String, Object> object = profile.toJson();
                object.put("output", captured.toString(UTF_8));
                Optional.ofNullable(outcome.problem())
                        .ifPresent(problem -> object.put("error", Json.error(problem, program.text())));
                Json.writeLine(object, console.out());
                return Status.of(outcome.problem());
            }
        });
    }
}
