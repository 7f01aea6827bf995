package org.implang.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import org.implang.launcher.format.Json;
import org.implang.launcher.format.MemoryFormats;
import org.implang.launcher.format.OriginalFormats;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.Status;
import org.implang.launcher.io.UsageException;
import org.implang.launcher.run.Outcome;
import org.implang.launcher.run.Session;
import org.implang.parser.SyntaxException;
import org.implang.syntax.Dialect;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** {@code imp FILE}: runs a program, and lists its final memory. */
@CommandLine.Command(
        name = "imp",
        customSynopsis = {"imp [OPTIONS] FILE", "       imp [OPTIONS] -e CODE", "       imp COMMAND [OPTIONS] ..."},
        description = {"", "Runs an IMP program and lists its final memory. With no program, starts the REPL.", ""},
        footer = {
            "      --dap[=[HOST:]PORT]   Wait for a debugger, on 127.0.0.1:4711 unless told otherwise.",
            "      --engine.NAME=VALUE   Any option of the polyglot engine, or of its tools.",
            "",
            "Commands, each with its own --help:",
            "  repl      Read, run and show, an entry at a time.",
            "  check     Parse programs without running them.",
            "  ast       Show the syntax tree.",
            "  convert   Write the program in the dialect imp.",
            "  trace     Show the small-step sequence, or check a student's.",
            "  tree      Show the big-step derivation.",
            "  profile   Run, and count how often each line ran.",
            "  bench     Time programs, cold and warm.",
            "",
            "Exit status: 0 ended, 1 run-time error, 2 usage, 3 syntax error, 4 limit, 130 interrupted."
        })
final class RunCommand implements Action {
    @Mixin
    ProgramOptions program = new ProgramOptions();

    @Mixin
    InputOptions inputs = new InputOptions();

    @Mixin
    ResultOptions result = new ResultOptions();

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Override
    public int run(Console console) {
        String format = result.format();
        if (!program.isGiven() && console.isInteractive()) {
            return repl().run(console);
        }
        Map<String, Object> initial = inputs.values();
        Map<String, String> options = engine.polyglotOptions();
        ProgramText text = program.read(console);
        boolean json = format.equals("json");
        // Only the dialect is kept: the language parses the text itself, and two trees of a long one are a burden.
        Dialect dialect;
        try {
            dialect = text.parse(console).dialect();
        } catch (SyntaxException error) {
            Problem problem = Problem.of(error);
            return json
                    ? writeJson(console, text, error.dialect(), new Outcome(Map.of(), problem), "")
                    : problem.report(text, console);
        }
        ByteArrayOutputStream captured = new ByteArrayOutputStream();
        try (Session session = Session.open(console, json ? captured : console.out(), options)) {
            session.set(initial);
            Outcome outcome = session.run(session.source(text, dialect));
            if (outcome.problem() == null) {
                result.warnOfMissing(outcome.memory(), console);
            }
            Outcome shown = new Outcome(result.select(outcome.memory()), outcome.problem());
            return json
                    ? writeJson(console, text, dialect, shown, captured.toString(UTF_8))
                    : writeText(console, text, dialect, shown, format);
        }
    }

    private ReplCommand repl() {
        if (result.quiet || !result.show.isEmpty()) {
            throw new UsageException("--show and --quiet need a program: a file, -e CODE, or - for standard input");
        }
        ReplCommand repl = new ReplCommand();
        repl.dialect = program.dialect;
        repl.inputs = inputs;
        repl.format = result.format;
        repl.engine = engine;
        return repl;
    }

    private static int writeText(Console console, ProgramText text, Dialect dialect, Outcome outcome, String format) {
        if (outcome.problem() != null) {
            return outcome.reportProblem(text, console);
        } else if (format.equals("original")) {
            OriginalFormats.write(dialect, outcome.memory(), console.out());
        } else {
            MemoryFormats.text(outcome.memory(), console.out());
        }
        return Status.OK;
    }

    private static int writeJson(Console console, ProgramText text, Dialect dialect, Outcome outcome, String printed) {
        Map<String, Object> object =
                Json.object("dialect", dialect.id(), "memory", outcome.memory(), "output", printed);
        Problem problem = outcome.problem();
        if (problem != null) {
            object.put("error", problem.toJson(text));
        }
        Json.writeLine(object, console.out());
        return outcome.status();
    }
}
