package org.implang.launcher.verify;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.explain.output.Text;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.program.Program;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.verify.Report;
import org.implang.verify.runs.Counterexample;

/** {@code imp verify}: a verdict for each program. */
public record VerifyCommand(Invocation call, Console console, boolean json, Proofs proofs) {
    /** The exit statuses, from the mildest to the gravest. With several files, the gravest one is reported. */
    private static final List<Integer> BY_GRAVITY =
            List.of(Status.OK, Status.UNKNOWN, Status.ERROR, Status.USAGE, Status.SYNTAX);

    public static int run(Invocation call, Console console) {
        VerifyCommand command =
                new VerifyCommand(call, console, call.format().equals("json"), Proofs.of(call, console));
        int worst = 0;
        try {
            for (Supplier<SourceText> reader : Programs.all(call, console)) {
                worst = Math.max(worst, BY_GRAVITY.indexOf(command.verify(reader)));
            }
        } catch (Proofs.Interrupted _) {
            return Status.INTERRUPTED;
        }
        return BY_GRAVITY.get(worst);
    }

    private int verify(Supplier<SourceText> reader) {
        SourceText text;
        try {
            text = reader.get();
        } catch (UsageException unreadable) {
            console.error("imp: " + unreadable.getMessage());
            return Status.USAGE;
        }
        try {
            return verify(Programs.parse(
                    text, Proofs.optionsFrom(call.options()), call.specification(), call.inputs(), console));
        } catch (SyntaxException error) {
            if (json) {
                Json.writeLine(
                        Json.object(
                                "file", text.name(), "verdict", "error", "error", Json.error(error.diagnostic(), text)),
                        console.out());
            }
            return json ? Status.SYNTAX : console.report(error.diagnostic(), text);
        }
    }

    private int verify(Program program) {
        SourceText text = program.text();
        Report report;
        try {
            report = proofs.prove(
                    program,
                    call.inputs(program.arithmetic()),
                    stage -> progress(Printer.cut(Text.printable(text.name()), 40) + ": " + stage + "…"));
        } finally {
            progress("");
        }
        if (json) {
            Map<String, Object> object = report.toJson(text);
            if (call.has(Flag.SHOW_CONDITIONS)) {
                object.put("conditions", report.conditions().get());
            }
            Json.writeLine(object, console.out());
            console.reportAll(report.warnings(), text);
        } else {
            write(report, text);
        }
        console.out().flush();
        return switch (report.verdict()) {
            case PROVED -> Status.OK;
            case REFUTED -> Status.ERROR;
            case UNKNOWN -> Status.UNKNOWN;
        };
    }

    private void progress(String line) {
        if (console.errIsTerminal()) {
            console.err().print("\r\033[K" + console.errStyle().dim(line));
        }
    }

    private void write(Report report, SourceText text) {
        Output out = console.out();
        out.print(call.has(Flag.SHOW_CONDITIONS) ? report.conditions().get() : "");
        Counterexample example = report.counterexample();
        if (example != null) {
            console.report(example.error(), example.text());

            out.println(Text.printable(text.name()) + ": " + out.style().error(report.summary()) + ". This run fails:");
            Repetition.command(example, text).lines().forEach(line -> out.println("  " + Text.printable(line)));
            return;
        }
        console.reportAll(
                Stream.concat(report.warnings().stream(), report.doubts().stream())
                        .toList(),
                text);
        out.println(Text.printable(text.name()) + ": "
                + (report.doubts().isEmpty()
                        ? out.style().changed(report.summary())
                        : out.style().warning(report.summary())));
        if (!report.coverage().inputs().isEmpty()) {
            out.println("  " + Text.printable(report.coverage().describeInputs()));
        }
        report.inferred()
                .forEach(it -> out.println(
                        "  line " + text.lines().line(it.place().start()) + ": " + it.clause() + " " + it.formula()));
    }
}
