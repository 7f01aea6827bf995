package org.implang.launcher.verify;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.implang.explain.output.Json;
import org.implang.explain.output.Style;
import org.implang.explain.output.Text;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.launcher.io.Progress;
import org.implang.program.Program;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.verify.Outlined;
import org.implang.verify.Report;
import org.implang.verify.outline.ProofOutline;
import org.implang.verify.runs.Counterexample;

/** {@code imp verify}: a verdict for each program. */
public record VerifyCommand(Invocation call, Console console, boolean json, Proofs proofs) {
    /** The exit statuses, from the mildest to the gravest. With several files, the gravest one is reported. */
    private static final List<Integer> BY_GRAVITY =
            List.of(Status.OK, Status.UNKNOWN, Status.ERROR, Status.USAGE, Status.SYNTAX);

    public static int run(Invocation call, Console console) {
        if (call.format().equals("latex")
                && (!call.has(Flag.OUTLINE)
                        || call.files().size() + call.all(Flag.CODE).size() > 1)) {
            throw new UsageException("--format latex is for the --outline of one program");
        }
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
            return refuse(error, text, json, console);
        }
    }

    static int refuse(SyntaxException error, SourceText text, boolean json, Console console) {
        if (!json) {
            return console.report(error.diagnostic(), text);
        }
        Json.writeLine(
                Json.object("file", text.name(), "verdict", "error", "error", Json.error(error.diagnostic(), text)),
                console.out());
        return Status.SYNTAX;
    }

    private int verify(Program program) {
        SourceText text = program.text();
        Map<String, Object> fixed = call.inputs(program.arithmetic());
        Outlined result;
        try (Progress progress = new Progress(console, text.name())) {
            result = call.has(Flag.OUTLINE)
                    ? proofs.outline(program, fixed, call.has(Flag.TOTAL), progress)
                    : new Outlined(proofs.prove(program, fixed, call.has(Flag.TOTAL), progress), null, false);
        }
        Report report = result.report();
        ProofOutline outline = result.outline();
        if (json) {
            Map<String, Object> object = report.toJson(text);
            if (call.has(Flag.SHOW_CONDITIONS)) {
                object.put("conditions", report.conditions());
            }
            if (call.has(Flag.OUTLINE)) {
                object.put("outline", Optional.ofNullable(outline).map(ProofOutline::text));
                object.put("assumesWeakestPrecondition", result.assumesWeakest());
            }
            Json.writeLine(object, console.out());
            console.reportAll(report.warnings(), text);
        } else if (call.has(Flag.OUTLINE)) {
            // The output is a program or a document, so all else goes to standard error.
            console.out()
                    .print(
                            outline == null
                                    ? ""
                                    : call.format().equals("latex")
                                            ? outline.latex(call.isFragment())
                                            : outline.text());
            console.out().flush();
            write(result, text, console.err()::println, console.errStyle());
        } else {
            write(result, text, console.out()::println, console.out().style());
        }
        console.out().flush();
        return switch (report.verdict()) {
            case PROVED -> call.has(Flag.OUTLINE) && outline == null ? Status.UNKNOWN : Status.OK;
            case REFUTED -> Status.ERROR;
            case UNKNOWN -> Status.UNKNOWN;
        };
    }

    private void write(Outlined result, SourceText text, Consumer<String> out, Style style) {
        Report report = result.report();
        String name = Text.printable(text.name());
        if (call.has(Flag.SHOW_CONDITIONS)) {
            report.conditions().lines().forEach(out);
        }
        Counterexample example = report.counterexample();
        if (example != null) {
            console.report(example.error(), example.text());
            out.accept(name + ": " + style.error(report.summary())
                    + (example.diverges() ? ". This run never ends:" : ". This run fails:"));
            Repetition.command(example, text).lines().forEach(line -> out.accept("  " + Text.printable(line)));
            return;
        }
        console.reportAll(
                Stream.concat(report.warnings().stream(), report.doubts().stream())
                        .toList(),
                text);
        out.accept(name + ": "
                + (report.doubts().isEmpty() ? style.changed(report.summary()) : style.warning(report.summary())));
        if (result.assumesWeakest()) {
            out.accept(
                    "  it states no precondition, so this is for the starts that meet the outline's first assertion");
        } else if (!report.coverage().inputs().isEmpty()) {
            out.accept("  " + Text.printable(report.coverage().describeInputs()));
        }
        if (result.outline() == null) {
            report.inferred()
                    .forEach(it ->
                            out.accept("  line " + text.lines().line(it.place().start()) + ": " + it.text()));
        }
    }
}
