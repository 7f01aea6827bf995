package org.implang.verify.runs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.analysis.Analysis;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Derived;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Expr;
import org.implang.syntax.Names;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxTree;
import org.implang.verify.conditions.Problem;
import org.jspecify.annotations.Nullable;

/** Runs examples, and says whether a failure counts. */
final class Trials {
    /** A run is clean if it gets to its end. One that fails an assumption, or meets a limit, has no failure and is not clean. */
    record Result(boolean clean, @Nullable Diagnostic failure, String output) {}

    private final Problem problem;
    private final Runner runner;
    private final SyntaxTree program;
    private final List<Span> excused;
    private final Map<String, Analysis> harnesses = new HashMap<>();

    /** @param program the problem's own, or a copy of it with the same places */
    Trials(Problem problem, Runner runner, SyntaxTree program) {
        this.problem = problem;
        this.runner = runner;
        this.program = program;
        this.excused = new ArrayList<>(problem.notes().excused());
        program.bodies()
                .forEach(body -> Command.walk(body, command -> {
                    if (command instanceof Command.Assert it && it.role() == Role.ASSUME) {
                        excused.add(it.span());
                    }
                }));
    }

    Result run(Example example, Runner.Budget budget) {
        if (problem.hasNaturalInputs() && example.hasNegative()) {
            return new Result(false, null, "");
        }
        Definition function = example.function();
        return run(
                harnesses.computeIfAbsent(function == null ? "" : function.name(), _ -> harness(function)),
                function == null ? withFixed(example.values()) : example.values(),
                example,
                budget);
    }

    Map<String, Object> withFixed(Map<String, Object> values) {
        Map<String, Object> all = new LinkedHashMap<>(problem.fixed());
        all.putAll(values);
        return all;
    }

    Result run(Analysis analysis, Map<String, Object> variables, Example example, Runner.Budget budget) {
        problem.deadline().check();
        Map<String, Object> fitted = new LinkedHashMap<>(variables);
        // A procedure never sees what is passed for a result.
        fitted.keySet().removeIf(Names::isTemporary);
        fitted.replaceAll((_, value) -> analysis.arithmetic().fit(value));
        // To come out of a runaway recursion can take the engine seconds, and nothing can stop that. So a run must
        // first show that it is none.
        Runner.Ended probe = budget.millis() > 0 && !analysis.functions().isEmpty()
                ? runner.run(analysis, fitted, example.inputText(), Runner.Budget.MODEST)
                : null;
        Runner.Ended ended = probe != null && !isWorthMore(probe.problem())
                ? probe
                : runner.run(analysis, fitted, example.inputText(), budget);
        Diagnostic error = ended.problem();
        return new Result(
                error == null, error != null && counts(error, example.function()) ? error : null, ended.output());
    }

    private static boolean isWorthMore(@Nullable Diagnostic error) {
        return error != null
                && error.is(ErrorKind.LIMIT_EXCEEDED)
                && error.calls().stream().noneMatch(it -> it.matches(".*\\d,\\d{3} (times\\)|more calls)"));
    }

    /** A variable with no value is an input that was not given, or else a slip that the proof reports in its own words. */
    private boolean counts(Diagnostic error, @Nullable Definition function) {
        return switch (error.kind()) {
            case LIMIT_EXCEEDED, INTERRUPTED, INPUT_ERROR, UNDECLARED_VARIABLE -> false;
            case ASSERTION_FAILED ->
                !excused.contains(error.span()) && !(function != null && isOwnRequirement(error, function));
            default -> true;
        };
    }

    /** Whether the call that was made up breaks what its callers must see to. */
    private boolean isOwnRequirement(Diagnostic error, Definition function) {
        Derived.Note precondition = problem.notes().precondition(function);
        Stream<Command> requirements = Stream.concat(
                Stream.ofNullable(precondition),
                function.clauses().stream()
                        .filter(it -> it instanceof Command.Assert clause
                                ? clause.role() == Role.REQUIRES
                                : problem.callersBoundMeasure(function)));
        return error.calls().size() == 1
                && !error.calls().getFirst().endsWith(" times)")
                && requirements.anyMatch(it -> it.span().equals(error.span()));
    }

    /** The program, or with a function, just a call of it on variables that have its parameters' names. */
    private Analysis harness(@Nullable Definition function) {
        if (function == null) {
            return Analysis.of(problem.analysis().text(), program);
        }
        Span span = new Span(function.span().start(), function.span().start() + 1);
        List<Expr> arguments = function.signature().parameters().stream()
                .<Expr>map(it -> {
                    Expr.Variable variable = new Expr.Variable(it.name(), span);
                    return it.byReference() ? new Expr.Reference(variable, span) : variable;
                })
                .toList();
        return Analysis.of(
                problem.analysis().text(),
                SyntaxTree.of(
                                program.functions(),
                                List.of(new Command.Invoke(new Expr.Call(function.name(), arguments, span), span)),
                                program.dialect())
                        .under(program.options(), List.of()));
    }
}
