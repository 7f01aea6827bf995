package org.implang.verify.runs;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Options;
import org.implang.syntax.Signature;
import org.implang.syntax.SourceText;
import org.implang.values.Values;
import org.implang.verify.conditions.Condition;
import org.implang.verify.conditions.Conditions;
import org.implang.verify.conditions.Obligation;
import org.implang.verify.conditions.Problem;
import org.implang.verify.conditions.Start;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Solver;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.implang.verify.smt.Theory;
import org.jspecify.annotations.Nullable;

/** Looks for a run that fails. Whatever suggests one, it is believed only once the program's own text has failed on it. */
public final class Search {
    private static final int TRIALS = 200;
    private static final List<Integer> LARGE = List.of(300, 1_000, 5_000, 100_000, 3_000_000, 2_000_000_000);

    private final Problem problem;
    private final Runner runner;
    private final Solver solver;
    private final Trials trials;
    private final RandomExamples random;

    /** A run of the top level that gets to its end. A call can be added to the program only behind one. */
    private @Nullable Example clean;

    private @Nullable Counterexample found;

    public Search(Problem problem, Runner runner, Solver solver) {
        this.problem = problem;
        this.runner = runner;
        this.solver = solver;
        this.trials = new Trials(problem, runner, problem.program());
        this.random = new RandomExamples(problem);
    }

    public @Nullable Counterexample found() {
        return found;
    }

    /** Whether the top level has just one run, and it has been seen to end well. */
    public boolean hasSeenTheOnlyRun() {
        return clean != null && isClosed(null) && problem.notes().isEmpty();
    }

    private boolean isClosed(@Nullable Subprogram function) {
        return problem.inputs(function).isEmpty() && problem.program().isDeterminedByMemory();
    }

    private void forEachStart(Consumer<@Nullable Subprogram> action) {
        action.accept(null);
        problem.specified().forEach(action);
    }

    /** Many short runs, which also fill the samples. */
    public void briefly(Samples samples) {
        Trials sampling = new Trials(problem, runner, samples.instrument(problem.program()));
        Deadline all = problem.deadline().share(4);
        forEachStart(function -> {
            Deadline limit = all.share(problem.specified().isEmpty() ? 1 : 2);
            for (int i = 0, useful = 0;
                    found == null
                            && useful < TRIALS
                            && i < (isClosed(function) ? 1 : 5 * TRIALS)
                            && (i == 0 || !limit.hasPassed());
                    i++) {
                Example example = random.small(function);
                Trials.Result result = sampling.run(example, Runner.Budget.BRIEF);
                samples.add(result.output());
                useful += result.clean() || !result.output().isEmpty() ? 1 : 0;
                // The copy may fail where the program does not, so it is only a hint.
                attempt(example, Runner.Budget.BRIEF);
            }
        });
    }

    /** A few long runs, on large numbers. */
    public void atLength(Deadline limit) {
        forEachStart(function -> {
            if (isClosed(function) && (function != null || clean == null)) {
                attempt(random.small(function), Runner.Budget.until(limit));
            }
            Deadline own = limit.share(2).orIn(1_500);
            for (int i = 0; i < 30 * LARGE.size() && !isClosed(function) && !own.hasPassed(); i++) {
                attempt(
                        random.next(function, LARGE.get(i % LARGE.size())),
                        i % 5 == 4 ? Runner.Budget.until(own.orIn(128)) : Runner.Budget.MODEST);
            }
        });
    }

    /** Asks the solver for a failing run among those that make few turns. */
    public void unrolled(int depth, Deadline limit) {
        Conditions conditions = problem.unrolled(depth);
        Terms terms = conditions.terms();
        for (Conditions.End end : conditions.ends()) {
            if (clean == null && !problem.specified().isEmpty()) {
                solve(end.point().path().formula(), end.start(), limit);
            }
        }
        IdentityHashMap<Start, List<Term>> broken = new IdentityHashMap<>();
        conditions.goals().stream()
                .filter(it -> !it.obligation().kind().isUnsupported()
                        && it.obligation().kind() != Obligation.Kind.VARIABLE)
                .forEach(it -> broken.computeIfAbsent(it.start(), _ -> new ArrayList<>())
                        .add(it.broken()));
        conditions.goals().stream().map(Condition::start).forEachOrdered(start -> {
            List<Term> ways = broken.remove(start);
            if (ways != null) {
                solve(terms.any(ways), start, limit.share(broken.isEmpty() ? 1 : 2));
            }
        });
    }

    private void solve(Term formula, Start start, Deadline limit) {
        if (found != null) {
            return;
        }
        Term small = formula.and(Models.areShort(start.inputs().values(), formula.terms()));
        for (Term attempt : new LinkedHashSet<>(List.of(small, formula))) {
            Term view = Theory.FULL.view(attempt);
            Solver.Answer answer = solver.check(view, limit.share(2));
            if ((answer == Solver.Answer.UNKNOWN ? solver.checkAfresh(view, limit) : answer) == Solver.Answer.SAT) {
                tryModel(start);
                return;
            }
        }
    }

    /** Runs on the inputs of the solver's last model. Where a proof has failed, they are often those of a real failure. */
    public void tryModel(Start start) {
        Subprogram function = start.function();
        Example example = function == null || problem.isSpecified(function) ? new Models(solver).example(start) : null;
        if (example != null) {
            Runner.Budget budget =
                    Runner.Budget.until(problem.deadline().share(10).orIn(256));
            // The model says how many integers are read, and not whether more follow.
            attempt(
                    example.with(Stream.concat(
                                    example.input().stream(),
                                    Stream.generate(() -> 0L)
                                            .limit(problem.program().reads() ? 50 : 0))
                            .toList()),
                    budget);
            if (problem.calls().asksForEnd()) {
                attempt(example, budget);
            }
        }
    }

    private void attempt(Example example, Runner.Budget budget) {
        if (found != null) {
            return;
        }
        Trials.Result result = trials.run(example, budget);
        Diagnostic failure = result.failure();
        if (result.clean() && example.function() == null && clean == null) {
            clean = problem.specified().isEmpty()
                    ? example
                    : Shrinking.of(
                            example,
                            it -> trials.run(it, budget).clean(),
                            problem.deadline().share(10));
        } else if (failure != null) {
            Example small = Shrinking.of(
                    example,
                    it -> {
                        Diagnostic again = trials.run(it, budget).failure();
                        return again != null && Objects.equals(again.span(), failure.span());
                    },
                    problem.deadline().share(4).orIn(1_000));
            found = confirm(small);
        }
    }

    /** Runs just what the user will be told to run. */
    private @Nullable Counterexample confirm(Example example) {
        Subprogram function = example.function();
        Example top = function == null ? example : clean;
        if (top == null) {
            return null;
        }
        Map<String, Object> variables = trials.variables(top);
        variables.replaceAll((_, value) -> problem.program().arithmetic().fit(value));
        String call = function == null ? null : call(function, example, variables);
        Program program = call == null ? problem.program() : withCall(call);
        Example whole = function == null
                ? example
                : example.with(Stream.concat(top.input().stream(), example.input().stream())
                        .toList());
        Diagnostic error = trials.run(program, variables, whole, Runner.Budget.until(problem.deadline()))
                .failure();
        return error == null
                ? null
                : new Counterexample(
                        variables.entrySet().stream()
                                .map(it -> it.getKey() + "="
                                        + Values.show(it.getValue()).replace(" ", ""))
                                .toList(),
                        whole.inputText(),
                        call,
                        program.text(),
                        error,
                        problem.notes().holds(error.offset()) ? List.of("--notes") : List.of());
    }

    /** What is passed with {@code &} must be a variable, so it is given one that the top level does not have. */
    private String call(Subprogram function, Example example, Map<String, Object> variables) {
        List<String> arguments = new ArrayList<>();
        for (Signature.Parameter parameter : function.signature().parameters()) {
            Object value = problem.program()
                    .arithmetic()
                    .fit(Objects.requireNonNull(example.values().get(Symbol.of(parameter))));
            String name = parameter.name();
            while (problem.program().top().has(name) || variables.containsKey(name)) {
                name += "_";
            }
            if (parameter.byReference()) {
                variables.put(name, value);
            }
            arguments.add(parameter.isResult() ? name : parameter.byReference() ? "&" + name : Values.show(value));
        }
        return function.name() + "(" + String.join(", ", arguments) + ")";
    }

    private Program withCall(String call) {
        SourceText text = problem.program().text();
        Options options = problem.program().options().in(problem.program().dialect());
        SourceText longer = new SourceText(text.name(), text.text() + "\n" + call + ";");
        if (Parser.tryIn(longer, problem.program().dialect()).isEmpty()) {
            // The last command of a text needs no semicolon.
            longer = new SourceText(text.name(), text.text() + "\n;" + call + ";");
        }
        return Resolver.resolve(longer, Parser.parse(longer, options));
    }
}
