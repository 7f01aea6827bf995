package org.implang.launcher;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.graalvm.polyglot.Source;
import org.implang.launcher.format.Json;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.Status;
import org.implang.launcher.io.UsageException;
import org.implang.launcher.measure.BenchReport;
import org.implang.launcher.measure.Stopwatch;
import org.implang.launcher.measure.Sweep;
import org.implang.launcher.measure.Timing;
import org.implang.launcher.run.Outcome;
import org.implang.launcher.run.Session;
import org.implang.parser.SyntaxException;
import org.implang.syntax.Program;
import org.implang.values.Quantities;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp bench}. */
@CommandLine.Command(
        name = "imp bench",
        description =
                "Runs programs again and again, each time from a fresh memory, and reports their times. What they print is discarded.")
final class BenchCommand implements Action {
    @Mixin
    ProgramFiles programs = new ProgramFiles();

    @Mixin
    InputOptions inputs = new InputOptions();

    @Option(
            names = "--sweep",
            paramLabel = "NAME=A,B,C",
            description = "Time each of these values of a variable, and show how the time grows.")
    @Nullable
    String sweep;

    @Option(
            names = "--runs",
            paramLabel = "N",
            description = "Run exactly N times (default: until the time has settled).")
    @Nullable
    String runs;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
    String format = "text";

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Override
    public int run(Console console) {
        boolean json = UsageException.oneOf("--format", format, "text", "json").equals("json");
        Map<String, Object> initial = inputs.values();
        Sweep values = Sweep.parse(sweep);
        long count = runs();
        Map<ProgramText, Program> parsed = new LinkedHashMap<>();
        for (Supplier<ProgramText> reader : programs.readers(console)) {
            ProgramText text = reader.get();
            try {
                parsed.put(text, text.parse(console));
            } catch (SyntaxException error) {
                return Problem.of(error).report(text, console);
            }
        }
        List<Timing> timings = new ArrayList<>();
        try (Session session = Session.open(console, OutputStream.nullOutputStream(), engine.polyglotOptions())) {
            for (Map.Entry<ProgramText, Program> entry : parsed.entrySet()) {
                ProgramText text = entry.getKey();
                values.warnIfIgnored(text, entry.getValue(), console);
                Source source = session.source(text, entry.getValue().dialect());
                for (Map<String, Object> setting : values.settings()) {
                    Timing timing = new Timing(text.name(), setting);
                    Outcome failure = Stopwatch.measure(session, source, initial, timing, count, console);
                    if (failure != null) {
                        return failure.reportProblem(text, console);
                    }
                    timings.add(timing);
                }
            }
        }
        if (json) {
            Json.writeLine(BenchReport.toJson(timings), console.out());
        } else {
            BenchReport.writeText(timings, console.out());
        }
        return Status.OK;
    }

    private long runs() {
        String given = runs;
        long count = given == null
                ? Stopwatch.UNTIL_SETTLED
                : UsageException.reading("--runs", () -> Quantities.count(given));
        if (given != null && (count < 2 || count > Stopwatch.MOST_RUNS)) {
            throw new UsageException("--runs takes a number from 2 to " + Stopwatch.MOST_RUNS);
        }
        return count;
    }
}
