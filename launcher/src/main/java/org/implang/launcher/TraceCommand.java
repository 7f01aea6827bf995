package org.implang.launcher;

import java.util.Objects;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Output;
import org.implang.launcher.io.ProgramText;
import org.implang.launcher.io.UsageException;
import org.implang.launcher.trace.AnswerCheck;
import org.implang.launcher.trace.HtmlTrace;
import org.implang.launcher.trace.JsonTrace;
import org.implang.launcher.trace.LatexTable;
import org.implang.launcher.trace.LatexTrace;
import org.implang.launcher.trace.TextTable;
import org.implang.launcher.trace.TextTrace;
import org.implang.launcher.trace.Trace;
import org.implang.launcher.trace.TraceWriter;
import org.implang.semantics.SmallStep;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code imp trace}. */
@CommandLine.Command(name = "imp trace", description = "Shows a run as a sequence of small steps, each with its rule.")
final class TraceCommand implements Action {
    @Mixin
    ExplainOptions options = new ExplainOptions();

    @Option(names = "--rules", paramLabel = "RULES", description = "direct (the default) or nielson.")
    String rules = "direct";

    @Option(names = "--table", description = "A row for each step and a column for each variable, as text or LaTeX.")
    boolean table;

    @Option(
            names = "--check",
            paramLabel = "ANSWER",
            description = "Compare with the trace in this file, and name its first wrong step.")
    @Nullable
    String answer;

    @Override
    public int run(Console console) {
        String format = options.format();
        SmallStep.Rules chosen =
                UsageException.oneOf("--rules", rules, "direct", "nielson").equals("direct")
                        ? SmallStep.Rules.DIRECT
                        : SmallStep.Rules.NIELSON;
        if (table && !format.equals("text") && !format.equals("latex")) {
            throw new UsageException("--table comes as text or latex, not " + format);
        } else if (answer != null && (table || !format.equals("text"))) {
            throw new UsageException("--check takes no --table and no --format");
        } else if ("-".equals(answer)
                && options.program.code == null
                && "-".equals(Objects.requireNonNullElse(options.program.file, "-"))) {
            throw new UsageException("the answer and the program cannot both come from standard input");
        }
        ProgramText written = answer == null ? null : ProgramText.read(answer, console, null);
        return options.withSubject(console, subject -> {
            Trace trace = new Trace(subject, chosen);
            return written != null
                    ? AnswerCheck.run(trace, written, console)
                    : trace.write(writer(trace, format, console.out()), console);
        });
    }

    private TraceWriter writer(Trace trace, String format, Output out) {
        return switch (format) {
            case "json" -> new JsonTrace(trace.subject(), out);
            case "latex" -> table ? new LatexTable(trace, out) : new LatexTrace(trace.subject(), out);
            case "html" -> new HtmlTrace(trace, out);
            default -> table ? new TextTable(trace, out) : new TextTrace(trace.subject(), out);
        };
    }
}
