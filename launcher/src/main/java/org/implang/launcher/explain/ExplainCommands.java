package org.implang.launcher.explain;

import java.time.Duration;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToIntBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.explain.Latex;
import org.implang.explain.LatexDocument;
import org.implang.explain.Page;
import org.implang.explain.Subject;
import org.implang.explain.output.Output;
import org.implang.explain.trace.AnswerCheck;
import org.implang.explain.trace.HtmlTrace;
import org.implang.explain.trace.JsonTrace;
import org.implang.explain.trace.LatexTable;
import org.implang.explain.trace.LatexTrace;
import org.implang.explain.trace.TextTable;
import org.implang.explain.trace.TextTrace;
import org.implang.explain.trace.Trace;
import org.implang.explain.trace.TraceWriter;
import org.implang.explain.tree.HtmlTree;
import org.implang.explain.tree.JsonTree;
import org.implang.explain.tree.LatexTree;
import org.implang.explain.tree.TextTree;
import org.implang.explain.tree.Tree;
import org.implang.explain.tree.TreeNotation;
import org.implang.faults.Quantities;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.cli.Subcommand;
import org.implang.launcher.cli.UsageException;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.OutputFile;
import org.implang.launcher.io.Programs;
import org.implang.launcher.io.StandardInput;
import org.implang.launcher.io.TextFiles;
import org.implang.launcher.run.Selection;
import org.implang.operations.Choices;
import org.implang.program.Program;
import org.implang.program.Symbol;
import org.implang.semantics.Setting;
import org.implang.semantics.SmallStep;
import org.implang.semantics.Stuck;
import org.implang.syntax.Printer;
import org.implang.syntax.SourceText;

/** {@code imp trace} and {@code imp tree}. */
public final class ExplainCommands {
    private ExplainCommands() {}

    public static int trace(Invocation call, Console console) {
        String format = call.format();
        SmallStep.Rules rules = isByNielson(call) ? SmallStep.Rules.NIELSON : SmallStep.Rules.DIRECT;
        boolean isFragment = call.isFragment();
        boolean table = call.has(Flag.TABLE);
        String answer = call.value(Flag.CHECK);
        if (table && !format.equals("text") && !format.equals("latex")) {
            throw new UsageException("--table comes as text or latex, not " + format);
        } else if (answer != null
                && (table || !format.equals("text") || call.has(Flag.SHOW) || call.has(Flag.HIDE_SKIPS))) {
            throw new UsageException("--check takes no --table, --format, --show or --hide-skips");
        } else if ("-".equals(answer) && (!call.namesProgram() || call.files().contains("-"))) {
            throw new UsageException("the answer and the program cannot both come from standard input");
        }
        SourceText written = answer == null ? null : TextFiles.read(answer, console);
        Selection selection = Selection.of(call);
        return withSubject(call, console, (subject, out) -> {
            Trace trace =
                    new Trace(subject, rules, selection.all() ? null : selection.names(), call.has(Flag.HIDE_SKIPS));
            Program program = subject.setting().program();
            selection.warnOfMissing(
                    Stream.concat(
                                    call.inputs().keySet().stream(),
                                    program.scopes().stream()
                                            .flatMap(scope -> scope.symbols().stream())
                                            .map(Symbol::name))
                            .collect(Collectors.toSet()),
                    console);
            if (written == null) {
                return console.report(
                        trace.write(writer(trace, format, table, new LatexDocument(out, isFragment))), subject.text());
            }
            try {
                return AnswerCheck.run(trace, written, out) ? Status.OK : Status.ERROR;
            } catch (Stuck limit) {
                return console.report(limit.diagnostic(), subject.text());
            }
        });
    }

    private static boolean isByNielson(Invocation call) {
        return call.oneOf(Flag.RULES, "direct", "nielson").equals("nielson");
    }

    private static TraceWriter writer(Trace trace, String format, boolean table, LatexDocument document) {
        Output out = document.out();
        return switch (format) {
            case "json" -> new JsonTrace(trace.subject(), out);
            case "latex" -> table ? new LatexTable(trace, document) : new LatexTrace(trace.subject(), document);
            case "html" -> new HtmlTrace(trace, Page.whole(out));
            default -> table ? new TextTable(trace, out) : new TextTrace(trace.subject(), out);
        };
    }

    public static int tree(Invocation call, Console console) {
        TreeNotation notation = isByNielson(call) ? TreeNotation.NIELSON : TreeNotation.USUAL;
        boolean isFragment = call.isFragment();
        BiConsumer<Tree, Output> writer =
                switch (call.format()) {
                    case "json" -> JsonTree::write;
                    case "latex" -> (tree, out) -> LatexTree.write(tree, new LatexDocument(out, isFragment));
                    case "html" -> (tree, out) -> HtmlTree.write(tree, Page.whole(out));
                    default -> TextTree::write;
                };
        return withSubject(
                call,
                console,
                (subject, out) -> console.report(
                        Tree.write(
                                subject,
                                notation,
                                call.has(Flag.EXPRESSIONS),
                                tree -> writer.accept(tree, out),
                                console::error),
                        subject.text()));
    }

    private static int withSubject(Invocation call, Console console, ToIntBiFunction<Subject, Output> action) {
        long steps = call.read(Flag.MAX_STEPS, Quantities::count).orElse(Subject.DEFAULT_STEPS);
        long bytes = call.read(Flag.MAX_MEMORY, Quantities::bytes).orElse(Setting.UNLIMITED);
        Choices choices = call.choices();
        Duration time = call.read(Flag.TIMEOUT, Quantities::duration).orElse(null);
        return Programs.withOne(call, console, program -> {
            Subject subject = new Subject(
                    new Setting(
                                    program,
                                    call.inputs(program.arithmetic()),
                                    StandardInput.forProgram(program.text(), console)
                                            .input(),
                                    bytes)
                            .deciding(choices)
                            .steppingInsideExpressions(
                                    call.command() == Subcommand.TRACE && call.has(Flag.EXPRESSIONS)),
                    steps,
                    time);
            if (call.format().equals("latex")) {
                warnOfMissingLetters(subject, call.inputs().keySet(), console);
            }
            String name = call.value(Flag.OUTPUT);
            if (name == null || name.equals("-")) {
                return action.applyAsInt(subject, console.out());
            }
            try (OutputFile file = new OutputFile(
                    name,
                    Stream.concat(call.files().stream(), call.all(Flag.CHECK).stream())
                            .toList())) {
                return action.applyAsInt(subject, file);
            }
        });
    }

    private static void warnOfMissingLetters(Subject subject, Set<String> given, Console console) {
        String missing = Latex.missing(
                subject.printer().program(subject.setting().program().syntax()) + given);
        if (!missing.isEmpty()) {
            console.error(subject.text().name() + ": warning: pdflatex has no letters for `" + Printer.cut(missing, 40)
                    + "`, so each is written as its code, <U+...>");
        }
    }
}
