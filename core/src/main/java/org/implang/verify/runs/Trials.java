package org.implang.verify.runs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.implang.verify.translation.Problem;
import org.jspecify.annotations.Nullable;

/** Runs examples, and says whether a failure counts. */
final class Trials {
    /** A run is clean if it gets to its end. One that fails an assumption, or is cut short by a limit, has no failure and is not clean. */
    record Result(
            boolean clean, boolean isCutShort, @Nullable Diagnostic failure, String output, List<Object> decisions) {}

    /** The rules that see a configuration repeat are slow, so they watch a long run only this far. */
    private static final long STEPS_WATCHED = 100_000;

    /** A run that is this deep in calls when it meets its limit is taken for a recursion that never ends. */
    private static final int RUNAWAY_DEPTH = 1_000;

    private final Problem problem;
    private final Runner runner;
    private final Program program;
    private final List<Span> excused;
    private final Map<String, Program> harnesses = new HashMap<>();

    /** @param program the problem's own, or a copy of it with the same places */
    Trials(Problem problem, Runner runner, Program program) {
        this.problem = problem;
        this.runner = runner;
        this.program = program;
        this.excused = new ArrayList<>(problem.notes().excused());
        program.top().body().stream()
                .filter(it -> it instanceof Statement.Assert check && check.role() == Role.REQUIRES)
                .forEach(it -> excused.add(it.span()));
        program.bodies()
                .forEach(body -> Statement.walk(body, command -> {
                    if (command instanceof Statement.Havoc
                            || (command instanceof Statement.Assert it && it.role() == Role.ASSUME)) {
                        excused.add(command.span());
                    }
                }));
    }

    Result run(Example example, Runner.Budget budget) {
        if (problem.hasNaturalInputs() && example.hasNegative()) {
            return new Result(false, false, null, "", List.of());
        }
        Subprogram function = example.function();
        return run(
                harnesses.computeIfAbsent(function == null ? "" : function.name(), _ -> harness(function)),
                variables(example),
                example,
                budget);
    }

    /** What a run starts with, by name. */
    Map<String, Object> variables(Example example) {
        Map<String, Object> all = new LinkedHashMap<>(example.function() == null ? problem.fixed() : Map.of());
        all.putAll(example.variables());
        all.replaceAll((_, value) -> program.arithmetic().fit(value));
        return all;
    }

    Result run(Program program, Map<String, Object> variables, Example example, Runner.Budget budget) {
        problem.deadline().check();
        // To come out of a runaway recursion can take the engine seconds, and nothing can stop that. So a run must
        // first show that it is none.
        Runner.Ended ended =
                runner.run(program, variables, example.world(), budget.millis() > 0 ? Runner.Budget.MODEST : budget);
        if (problem.isTotal() && isCutShort(ended) && !budget.equals(Runner.Budget.MODEST)) {
            Diagnostic endless =
                    Divergence.of(program, variables, example.world(), Math.min(budget.steps(), STEPS_WATCHED));
            if (endless != null) {
                return new Result(false, false, endless, ended.output(), ended.decisions());
            }
        }
        if (budget.millis() > 0 && isWorthMore(ended.problem())) {
            ended = runner.run(program, variables, example.world(), budget);
        }
        Diagnostic error = ended.problem();
        return new Result(
                error == null,
                isCutShort(ended),
                error != null && counts(error, example.function()) ? error : null,
                ended.output(),
                ended.decisions());
    }

    private static boolean isCutShort(Runner.Ended ended) {
        return ended.problem() != null && ended.problem().is(ErrorKind.LIMIT_EXCEEDED);
    }

    private static boolean isWorthMore(@Nullable Diagnostic error) {
        return error != null
                && error.is(ErrorKind.LIMIT_EXCEEDED)
                && error.calls().depth() < RUNAWAY_DEPTH;
    }

    /** A variable with no value is an input that was not given, or else a slip that the proof reports in its own words. */
    private boolean counts(Diagnostic error, @Nullable Subprogram function) {
        return switch (error.kind()) {
            case LIMIT_EXCEEDED, INTERRUPTED, INPUT_ERROR, UNDECLARED_VARIABLE -> false;
            case ASSERTION_FAILED ->
                !excused.contains(error.span()) && !(function != null && isOwnRequirement(error, function));
            default -> true;
        };
    }

    /** Whether a made-up call has failed the function's own precondition, which shows no fault in the function. */
    private boolean isOwnRequirement(Diagnostic error, Subprogram function) {
        Statement.Assert precondition = problem.notes().precondition(function);
        Stream<Statement> requirements = Stream.concat(
                Stream.ofNullable(precondition),
                function.clauses().stream()
                        .filter(it -> it instanceof Statement.Assert clause
                                ? clause.role() == Role.REQUIRES
                                : problem.callersBoundMeasure(function)));
        return error.calls().depth() == 1
                && requirements.anyMatch(it -> it.span().equals(error.span()));
    }

    /** The program, or with a function, just a call of it on variables that have its parameters' names. */
    private Program harness(@Nullable Subprogram function) {
        if (function == null) {
            return program;
        }
        Span span = new Span(function.span().start(), function.span().start() + 1);
        List<Expression> arguments = function.signature().parameters().stream()
                .<Expression>map(it -> {
                    Expression.Variable variable = new Expression.Variable(Symbol.of(it), span);
                    return it.byReference() ? new Expression.Reference(variable, span) : variable;
                })
                .toList();
        return program.with(
                program.functions(),
                List.of(new Statement.Invoke(new Expression.Call(function.name(), null, arguments, span), span)));
    }
}
