package org.implang.launcher.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import org.implang.analysis.Analysis;
import org.implang.explain.output.Json;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.launcher.io.StandardInput;
import org.implang.parser.SyntaxException;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;

/** {@code imp FILE}: runs a program, and lists its final memory. */
public final class RunCommand {
    private RunCommand() {}

    public static int run(Invocation call, Console console) {
        String format = call.format();
        Selection selection = Selection.of(call);
        Map<String, Object> inputs = call.inputs();
        Map<String, String> options = call.polyglotOptions();
        Options asked = call.options();
        SourceText text = Programs.one(call, console);
        boolean json = format.equals("json");
        Analysis analysis;
        try {
            analysis = Programs.parse(text, asked, inputs.keySet(), console);
        } catch (SyntaxException error) {
            return json
                    ? writeJson(console, text, error.dialect(), new Outcome(Map.of(), error.diagnostic()), "")
                    : console.report(error.diagnostic(), text);
        }
        Dialect dialect = analysis.program().dialect();
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        try (Session session = Session.open(
                console, StandardInput.forProgram(text, console), json ? captured : console.out(), options)) {
            session.set(call.inputs(analysis.arithmetic()));
            Outcome outcome = session.run(session.source(analysis));
            if (outcome.problem() == null) {
                selection.warnOfMissing(outcome.memory().keySet(), console);
            }
            Outcome shown = new Outcome(selection.from(outcome.memory()), outcome.problem());
            if (json) {
                return writeJson(console, text, dialect, shown, captured.toString(UTF_8));
            }
            if (shown.problem() == null) {
                OriginalFormats.write(format.equals("original") ? dialect : Dialect.IMP, shown.memory(), console.out());
            }
            return shown.reportProblem(text, console);
        }
    }

    private static int writeJson(Console console, SourceText text, Dialect dialect, Outcome outcome, String printed) {
        Map<String, Object> object =
                Json.object("dialect", dialect.id(), "memory", outcome.memory(), "output", printed);
        Diagnostic problem = outcome.problem();
        if (problem != null) {
            object.put("error", Json.error(problem, text));
        }
        Json.writeLine(object, console.out());
        return Status.of(problem);
    }
}
