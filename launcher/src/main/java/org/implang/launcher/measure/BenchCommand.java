package org.implang.launcher.measure;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.graalvm.polyglot.Source;
import org.implang.explain.output.Json;
import org.implang.faults.Quantities;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.launcher.io.StandardInput;
import org.implang.launcher.io.TextFiles;
import org.implang.launcher.run.Outcome;
import org.implang.launcher.run.Session;
import org.implang.program.Program;
import org.implang.program.Specification;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;

/** {@code imp bench}. */
public final class BenchCommand {
    private BenchCommand() {}

    public static int run(Invocation call, Console console) {
        String format = call.format();
        Map<String, Object> inputs = call.inputs();
        SweptVariable swept = SweptVariable.parse(call.value(Flag.SWEEP));
        long runs = call.read(Flag.RUNS, Quantities::count).orElse(Stopwatch.UNTIL_SETTLED);
        if (call.has(Flag.RUNS) && (runs < 2 || runs > Stopwatch.MOST_RUNS)) {
            throw new UsageException("--runs takes a number from 2 to " + Stopwatch.MOST_RUNS);
        }
        List<Program> programs = new ArrayList<>();
        for (Supplier<SourceText> reader : Programs.all(call, console)) {
            SourceText text = reader.get();
            try {
                programs.add(Programs.parse(text, call.options(), Specification.NONE, inputs, console));
            } catch (SyntaxException error) {
                return console.report(error.diagnostic(), text);
            }
        }
        List<Timing> timings = new ArrayList<>();
        byte[] bytes = programs.stream().anyMatch(Program::reads) ? TextFiles.restOfInput(console) : new byte[0];
        StandardInput in = StandardInput.of((_, _) -> -1);
        try (Session session = Session.open(console, in, OutputStream.nullOutputStream(), call.polyglotOptions())) {
            for (Program program : programs) {
                swept.warnIfIgnored(program, console);
                Source source = session.source(program);
                Map<String, Object> fitted = call.inputs(program.arithmetic());
                for (Map<String, Object> setting : swept.settings()) {
                    Timing timing = new Timing(program.text().name(), setting);
                    Outcome failure = Stopwatch.measure(
                            session,
                            source,
                            () -> {
                                in.replay(bytes);
                                session.set(fitted);
                            },
                            timing,
                            runs,
                            console);
                    if (failure != null) {
                        return failure.reportProblem(program.text(), console);
                    }
                    timings.add(timing);
                }
            }
        }
        switch (format) {
            case "json" -> Json.writeLine(BenchReport.toJson(timings), console.out());
            case "csv" -> BenchTables.writeCsv(timings, console.out());
            case "markdown" -> BenchTables.writeMarkdown(timings, console.out());
            default -> BenchReport.writeText(timings, console.out());
        }
        return Status.OK;
    }
}
