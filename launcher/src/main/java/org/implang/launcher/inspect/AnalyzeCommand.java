package org.implang.launcher.inspect;

import java.math.BigInteger;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.implang.analysis.Analyzer;
import org.implang.analysis.Request;
import org.implang.analysis.Results;
import org.implang.analysis.report.DotReport;
import org.implang.analysis.report.JsonReport;
import org.implang.analysis.report.LatexReport;
import org.implang.analysis.report.TextReport;
import org.implang.explain.LatexDocument;
import org.implang.explain.output.Json;
import org.implang.faults.Quantities;
import org.implang.launcher.cli.Flag;
import org.implang.launcher.cli.Invocation;
import org.implang.launcher.cli.Status;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Programs;
import org.implang.launcher.run.Selection;
import org.implang.program.Symbol;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Limits;
import org.implang.syntax.Options;

/** {@code imp analyze}. */
public final class AnalyzeCommand {
    /** More rounds than this show nothing that a threshold would not. */
    private static final int MOST_ROUNDS = 100_000;

    private AnalyzeCommand() {}

    public static int run(Invocation call, Console console) {
        String format = call.format();
        boolean isFragment = call.isFragment();
        Analyzer analyzer = call.read(Flag.ANALYSIS, it -> Options.choice(Analyzer.values(), it))
                .orElse(Analyzer.INTERVALS);
        int widenAfter = call.read(Flag.WIDEN_AFTER, AnalyzeCommand::rounds).orElse(0);
        int narrowings = call.read(Flag.NARROW, AnalyzeCommand::rounds).orElse(Request.USUAL_NARROWINGS);
        NavigableSet<BigInteger> thresholds =
                call.read(Flag.THRESHOLDS, Request::thresholds).orElseGet(TreeSet::new);
        Selection selection = Selection.of(call);
        return Programs.withOne(call, call.options().checkingNotes(true), console, program -> {
            Request request = new Request(
                    analyzer,
                    widenAfter,
                    narrowings,
                    thresholds,
                    call.inputs(program.arithmetic()),
                    selection.names(),
                    call.has(Flag.NOTES),
                    call.has(Flag.STEPS));
            selection.warnOfMissing(
                    program.scopes().stream()
                            .flatMap(it -> it.symbols().stream())
                            .map(Symbol::name)
                            .collect(Collectors.toSet()),
                    console);
            Diagnostic refusal = Results.refusal(program, request);
            if (refusal != null) {
                return console.report(refusal, program.text());
            }
            Results results = Results.of(program, request);
            switch (format) {
                case "json" -> Json.writeLine(JsonReport.of(results), console.out());
                case "latex" -> LatexReport.write(results, new LatexDocument(console.out(), isFragment));
                case "dot" -> DotReport.write(results, console.out());
                default -> TextReport.write(results, console.out());
            }
            return results.hasFailure() ? Status.ERROR : Status.OK;
        });
    }

    private static int rounds(String text) {
        long count = Quantities.count(text);
        if (count > MOST_ROUNDS) {
            throw new IllegalArgumentException("the most is " + Limits.grouped(MOST_ROUNDS));
        }
        return (int) count;
    }
}
