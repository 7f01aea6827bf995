package org.implang.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.implang.analysis.graph.Analysis;
import org.implang.analysis.graph.Check;
import org.implang.analysis.graph.FlowGraph;
import org.implang.analysis.graph.Solution;
import org.implang.analysis.numeric.AbstractInterpreter;
import org.implang.analysis.numeric.AbstractState;
import org.implang.analysis.numeric.Octagon;
import org.implang.flow.WorkLimit;
import org.implang.program.CountedLoops;
import org.implang.program.Derived;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.UsageTypes;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Printer;
import org.implang.syntax.Role;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis has found in a program.
 *
 * @param solutions one for each function, and then the top level's
 * @param last for an abstract interpretation, the state in which the program ends
 */
public record Results(
        Request request,
        Program program,
        List<Solution<?>> solutions,
        @Nullable Last last,
        List<Check> checks) {
    public record Last(List<String> items, String text) {}

    /** Why a program cannot be analysed so, or null if it can. */
    public static @Nullable Diagnostic refusal(Program program, Request request) {
        List<Diagnostic> found = new ArrayList<>();
        program.bodies()
                .forEach(body -> Statement.walk(body, it -> {
                    if (it instanceof Derived.Parallel) {
                        found.add(new Diagnostic(
                                ErrorKind.UNPROVED,
                                "the analyses do not support `par`",
                                "`imp explore` tries every interleaving",
                                it.span()));
                    }
                }));
        UsageTypes types = request.analyzer() == Analyzer.OCTAGONS ? new UsageTypes(program, request.given()) : null;
        for (Scope scope : program.scopes()) {
            int count = types == null ? 0 : Analyzer.numeric(scope, types).size();
            if (count > Octagon.MOST_VARIABLES) {
                Subprogram function = scope.function();
                found.add(new Diagnostic(
                        ErrorKind.UNPROVED,
                        "octagons relate at most " + Octagon.MOST_VARIABLES + " variables, and "
                                + (function == null ? "the top level" : "`" + function.name() + "`") + " has " + count,
                        "use --analysis intervals, or move a part into a function",
                        function == null ? null : function.span()));
            }
        }
        return found.isEmpty() ? null : found.getFirst();
    }

    /** The program must have no {@link #refusal}, and have been read with its notes. */
    public static Results of(Program program, Request request) {
        return Objects.requireNonNull(within(program, request, new WorkLimit(Long.MAX_VALUE)));
    }

    /** Null if the budget runs out. */
    public static @Nullable Results within(Program written, Request request, WorkLimit budget) {
        Program program = CountedLoops.asWhile(request.withNotes() ? written : withFirstNotesOnly(written));
        UsageTypes types = new UsageTypes(program, request.given());
        List<Solution<?>> solutions = new ArrayList<>();
        List<Check> checks = new ArrayList<>();
        Last last = null;
        for (FlowGraph graph : FlowGraph.of(program, request.withNotes())) {
            Analysis<?> analysis = request.analyzer().of(graph, request, types, budget);
            Solution<?> solution;
            if (analysis instanceof AbstractInterpreter interpreter) {
                Solution<AbstractState> states = Solution.of(graph, interpreter, request.withSteps(), budget);
                if (states != null) {
                    checks.addAll(interpreter.checks(states));
                    AbstractState end = graph.scope().function() == null ? interpreter.last(states) : null;
                    last = new Last(interpreter.items(end, -1), interpreter.text(end, -1));
                }
                solution = states;
            } else {
                solution = Solution.of(graph, analysis, request.withSteps(), budget);
            }
            if (solution == null) {
                return null;
            }
            solutions.add(solution);
        }
        checks.sort(Comparator.comparingInt(it -> it.span().start()));
        return new Results(request, program, solutions, last, checks);
    }

    /** No run checks the others, so nothing may rest on them. */
    private static Program withFirstNotesOnly(Program program) {
        Program plain = program.options().checksNotes()
                ? Resolver.resolve(
                        program.text(), program.syntax().under(program.options().checkingNotes(false), List.of()))
                : program;
        BiFunction<Scope, List<Statement>, List<Statement>> body = (noted, rest) -> Stream.concat(
                        noted.body().stream()
                                .limit(1)
                                .filter(it -> it instanceof Statement.Assert note && note.role() == Role.NOTE),
                        rest.stream())
                .toList();
        return plain == program
                ? program
                : plain.with(
                        plain.functions().stream()
                                .map(it -> it.withBody(body.apply(program.scope(it), it.body())))
                                .toList(),
                        body.apply(program.top(), plain.top().body()));
    }

    /** For an abstract interpretation, the state at the end and the verdict of each check, a line each. */
    public List<String> findings() {
        return last == null
                ? List.of()
                : Stream.concat(
                                Stream.of("at the end: " + (last.text().isEmpty() ? "nothing is known" : last.text())),
                                checks.stream().map(it -> verdict(it, program.text())))
                        .toList();
    }

    private static String verdict(Check check, SourceText text) {
        return "line " + text.lines().line(check.span().start()) + ": " + check.verdict() + ": "
                + check.kind().id() + " `"
                + Printer.cut(text.text(check.span()).replaceAll("\\s+", " ").replaceFirst("^(?i)assert ", ""), 60)
                + "`";
    }

    public boolean hasFailure() {
        return checks.stream().anyMatch(Check::fails);
    }
}
