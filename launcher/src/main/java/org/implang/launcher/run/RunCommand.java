package org.implang.launcher.run;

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
import org.implang.program.Program;
import org.implang.program.Specification;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;

/** {@code imp FILE}: runs a program, and lists its final memory. */
public final class RunCommand {
    private RunCommand() {}

    public static int run(Invocation call, Console console) {
        String format = call.format();
        Selection selection = Selection.of(call);
        Map<String, Object> inputs = call.inputs();
        Specification specification = call.specification();
        Map<String, String> options = call.polyglotOptions();
        Options asked = call.options();
        SourceText text = Programs.one(call, console);
        boolean json = format.equals("json");
        Program program;
        try {
            program = Programs.parse(text, asked, specification, inputs, console);
        } catch (SyntaxException error) {
            return json
                    ? writeJson(
                            new Listing(console, Map.of()),
                            text,
                            error.dialect(),
                            new Outcome(Map.of(), error.diagnostic()),
                            "")
                    : console.report(error.diagnostic(), text);
        }
        Dialect dialect = program.syntax().dialect();
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        try (Session session = Session.open(
                console, StandardInput.forProgram(text, console), json ? captured : console.out(), options)) {
            session.set(call.inputs(program.arithmetic()));
            Outcome outcome = session.run(session.source(program));
            if (outcome.problem() == null) {
                selection.warnOfMissing(outcome.memory().keySet(), console);
            }
            Outcome shown = new Outcome(selection.from(outcome.memory()), outcome.problem());
            if (json) {
                return writeJson(session.listing(), program.text(), dialect, shown, captured.toString(UTF_8));
            }
            if (shown.problem() != null) {
                return shown.reportProblem(program.text(), console);
            }
            try (Listing listing = session.listing()) {
                OriginalFormats.write(format.equals("original") ? dialect : Dialect.IMP, shown.memory(), listing);
                return listing.reportProblem();
            }
        }
    }

    private static int writeJson(Listing listing, SourceText text, Dialect dialect, Outcome outcome, String printed) {
        Supplier<Optional<Diagnostic>> problem =
                () -> Optional.ofNullable(outcome.problem()).or(() -> Optional.ofNullable(listing.problem()));
        try (listing) {
            Json.writeLine(
                    Json.object("dialect", dialect.id(), "memory", outcome.memory(), "output", printed),
                    () -> problem.get()
                            .map(it -> Json.object("error", Json.error(it, text)))
                            .orElse(Map.of()),
                    listing);
        }
        return Status.of(problem.get().orElse(null));
    }
}
