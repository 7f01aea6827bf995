package org.implang.launcher.explain;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;
import org.implang.explore.Bounds;
import org.implang.explore.Exploration;
import org.implang.explore.Outcome;
import org.implang.explore.StateDiagram;
import org.implang.faults.Faults;
import org.implang.faults.Quantities;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.launcher.io.Progress;
import org.implang.launcher.io.StandardInput;
import org.implang.launcher.run.MemoryFormats;
import org.implang.launcher.run.Selection;
import org.implang.launcher.verify.Repetition;
import org.implang.program.Program;
import org.implang.program.Symbol;
import org.implang.semantics.Setting;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/** {@code imp explore}. */
public final class ExploreCommand {
    private static final Duration BETWEEN_REPORTS = Duration.ofMillis(500);

    private final Invocation call;
    private final Console console;
    private final Selection selection;
    private final @Nullable Duration timeout;
    private final long start = System.nanoTime();
    private long reports;
    private volatile boolean interrupted;

    private ExploreCommand(Invocation call, Console console) {
        this.call = call;
        this.console = console;
        this.selection = Selection.of(call);
        this.timeout = call.read(Flag.TIMEOUT, Quantities::duration).orElse(null);
    }

    public static int run(Invocation call, Console console) {
        String format = call.format();
        long states = call.read(Flag.MAX_STATES, Quantities::count).orElse(Bounds.USUAL_STATES);
        // The rest is for the collector, and for listing what has been found.
        long bytes = Math.min(
                call.read(Flag.MAX_MEMORY, Quantities::bytes).orElse(Long.MAX_VALUE),
                Runtime.getRuntime().maxMemory() / 3);
        ExploreCommand command = new ExploreCommand(call, console);
        return Programs.withOne(call, console, program -> {
            Diagnostic refusal = Exploration.refusal(program);
            return refusal != null
                    ? console.report(refusal, program.text())
                    : command.explore(
                            program,
                            format,
                            format.equals("dot") ? Math.min(states, StateDiagram.MOST_STATES) : states,
                            bytes);
        });
    }

    private int explore(Program program, String format, long states, long bytes) {
        Setting setting = new Setting(
                        program,
                        call.inputs(program.arithmetic()),
                        StandardInput.forProgram(program.text(), console).input(),
                        bytes)
                .steppingInsideExpressions(call.has(Flag.EXPRESSIONS));
        selection.warnOfMissing(
                Stream.concat(
                                call.inputs().keySet().stream(),
                                program.top().symbols().stream().map(Symbol::name))
                        .collect(Collectors.toSet()),
                console);
        Exploration found;
        console.onInterrupt(() -> interrupted = true);
        try (Progress progress = new Progress(console, program.text().name())) {
            found = Exploration.of(
                    setting, new Bounds(states, bytes, count -> watch(count, progress)), selection::includes);
        } finally {
            console.onInterrupt(null);
        }
        switch (format) {
            case "json" -> Json.writeLine(found.toJson(program), console.out());
            case "dot" -> {
                StateDiagram.write(
                        setting,
                        new Bounds(found.states(), Long.MAX_VALUE, _ -> null),
                        selection::includes,
                        console.out());
                if (found.limit() != null) {
                    console.error(
                            "imp: the graph is incomplete: " + found.limit().reason());
                }
            }
            default -> writeText(found, setting);
        }
        return interrupted
                ? Status.INTERRUPTED
                : found.hasError() ? Status.ERROR : found.limit() == null ? Status.OK : Status.LIMIT;
    }

    private @Nullable Fault watch(int states, Progress progress) {
        long nanos = System.nanoTime() - start;
        if (nanos / BETWEEN_REPORTS.toNanos() > reports) {
            reports = nanos / BETWEEN_REPORTS.toNanos();
            progress.accept(Limits.grouped(states) + " states");
        }
        if (interrupted) {
            return new Fault(ErrorKind.INTERRUPTED, "the search was stopped", null);
        }
        return timeout != null && nanos > timeout.toNanos()
                ? Faults.limit(Faults.timeLimit(timeout).reason(), "raise --timeout")
                : null;
    }

    private void writeText(Exploration found, Setting setting) {
        Output out = console.out();
        SourceText text = setting.program().text();
        // A plain run takes each command in one step, so only a trace can repeat what happens inside an expression.
        List<String> flags =
                new ArrayList<>(call.has(Flag.EXPRESSIONS) ? List.of("trace", Flag.EXPRESSIONS.spelling()) : List.of());
        flags.addAll(call.arguments(Flag.OF_READING));
        flags.addAll(call.arguments(List.of(Flag.NOTES, Flag.NO_CONTRACTS)));
        out.println(out.style().bold(found.summary()));
        for (Outcome outcome : found.outcomes()) {
            List<String> lines = outcome.lines(text, out.isTerminal() ? MemoryFormats.TERMINAL_WIDTH : Printer.WHOLE);
            for (int i = 0; i < lines.size(); i++) {
                String line = Text.printable(lines.get(i));
                out.println((i == 0 ? "  " : "    ")
                        + (outcome.problem() != null && i == lines.size() - 1
                                ? out.style().error(line)
                                : line));
            }
            List<String> own = Stream.concat(
                            flags.stream(),
                            Stream.of("--choices=" + outcome.choices())
                                    .filter(_ -> !outcome.choices().isEmpty()))
                    .toList();
            out.println("    "
                    + out.style()
                            .dim("$ " + Repetition.command(own, call.all(Flag.SET), setting.inputSoFar(), text, "")));
        }
        found.remarks().forEach(it -> out.println(Text.printable(it)));
    }
}
