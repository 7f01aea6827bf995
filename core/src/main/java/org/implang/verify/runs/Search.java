package org.implang.verify.runs;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Type;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Prover;
import org.implang.verify.smt.Term;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Obligation;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Start;
import org.jspecify.annotations.Nullable;

/** Looks for a run that fails. Whatever suggests one, it is believed only once the program's own text has failed on it. */
public final class Search {
    private static final int TRIALS = 200;
    private static final List<Integer> LARGE = List.of(300, 1_000, 5_000, 100_000, 3_000_000, 2_000_000_000);
    private static final int TRIALS_OF_EACH_SIZE = 30;

    /** After so many long runs have used up their budget, the rest get a modest one. */
    private static final int PATIENCE = 4;

    private final Problem problem;
    private final Prover prover;
    private final Runner runner;
    private final Trials trials;
    private final Refutations refutations;
    private final RandomExamples random;
    private int cutShort;

    /** A run of the top level that gets to its end. A call can be added to the program only behind one. */
    private @Nullable Example clean;

    private @Nullable Counterexample found;

    public Search(Problem problem, Runner runner, Prover prover) {
        this.problem = problem;
        this.runner = runner;
        this.prover = prover;
        this.trials = new Trials(problem, runner, problem.program());
        this.refutations = new Refutations(problem, trials);
        this.random = new RandomExamples(List.of(problem), 0);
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
        forEachStart(function -> {
            int most = isClosed(function) ? 1 : 5 * TRIALS;
            for (int i = 0, useful = 0; found == null && useful < TRIALS && i < most; i++) {
                Example example = random.small(function, problem.inputs(function));
                Trials.Result result = sampling.run(example, Runner.Budget.BRIEF);
                samples.add(result.output());
                useful += result.clean() || !result.output().isEmpty() ? 1 : 0;
                // The copy may fail where the program does not, so it is only a hint.
                attempt(example, Runner.Budget.BRIEF);
            }
        });
    }

    /** A few long runs, on large numbers. */
    public void atLength() {
        forEachStart(function -> {
            Map<Symbol, Type> inputs = problem.inputs(function);
            if (isClosed(function) && (function != null || clean == null)) {
                Deadline half = Deadline.in(problem.deadline().millisLeft() / 2);
                attempt(random.small(function, inputs), Runner.Budget.until(half));
            }
            for (int i = 0; i < TRIALS_OF_EACH_SIZE * LARGE.size() && !isClosed(function); i++) {
                attempt(
                        random.next(function, inputs, LARGE.get(i % LARGE.size())),
                        i % 5 == 4 && cutShort < PATIENCE ? Runner.Budget.LONG : Runner.Budget.MODEST);
            }
        });
    }

    /** Asks the solver for a failing run among those that make few turns. */
    public void unrolled(int depth) {
        Conditions conditions = problem.unrolled(depth);
        for (Start start : conditions.starts()) {
            if (start.function() == null
                    && clean == null
                    && !problem.specified().isEmpty()) {
                solve(conditions.pathTo(start.end()), conditions, start);
            }
            List<Term> ways = conditions.goals().stream()
                    .filter(it -> it.claim().start() == start)
                    .filter(it -> !it.obligation().kind().isUnsupported()
                            && it.obligation().kind() != Obligation.Kind.VARIABLE)
                    .map(Condition::broken)
                    .toList();
            solve(conditions.terms().any(ways), conditions, start);
        }
    }

    private void solve(Term formula, Conditions conditions, Start start) {
        Term small =
                formula.and(Models.areShort(conditions.valuesAt(start.inputs()).values(), formula.terms()));
        for (Term attempt : new LinkedHashSet<>(List.of(small, formula))) {
            if (found == null && prover.findsModel(attempt)) {
                tryModel(conditions, start);
                return;
            }
        }
    }

    /** Runs on the inputs of the solver's last model. Where a proof has failed, they are often those of a real failure. */
    public void tryModel(Conditions conditions, Start start) {
        Subprogram function = start.function();
        Example example = function == null || problem.isSpecified(function)
                ? new Models(prover.solver())
                        .example(conditions, start, problem.inputs(function).keySet())
                : null;
        if (example != null) {
            // The model says how many integers are read, and not whether more follow.
            Stream<Object> zeros =
                    Stream.<Object>generate(() -> 0L).limit(problem.program().reads() ? 50 : 0);
            attempt(example.with(Stream.concat(example.input().stream(), zeros).toList()), Runner.Budget.LONG);
            if (problem.calls().asksForEnd()) {
                attempt(example, Runner.Budget.LONG);
            }
        }
    }

    private void attempt(Example given, Runner.Budget budget) {
        if (found != null) {
            return;
        }
        Trials.Result result = trials.run(given, budget);
        Example example = given.deciding(result.decisions());
        Diagnostic failure = result.failure();
        cutShort += result.isCutShort() && budget.millis() > 0 ? 1 : 0;
        if (result.clean() && example.function() == null && clean == null) {
            clean = problem.specified().isEmpty()
                    ? example
                    : Shrinking.of(
                            example, it -> trials.run(it, Runner.Budget.BRIEF).clean());
            // A call that is added behind it must find the list at its end.
            clean = problem.program().chooses()
                    ? clean.deciding(trials.run(clean, budget).decisions())
                    : clean;
        } else if (failure != null) {
            // If time runs out while it shrinks, the larger one still stands.
            found = refutations.confirm(example, clean, failure);
            Runner.Budget enough = failure.is(ErrorKind.DIVERGENCE) ? Runner.Budget.BRIEF : budget;
            Example small = Shrinking.of(example, it -> {
                Diagnostic again = trials.run(it, enough).failure();
                return again != null && again.kind() == failure.kind() && Objects.equals(again.span(), failure.span());
            });
            Counterexample smaller = small.equals(example) ? null : refutations.confirm(small, clean, failure);
            found = smaller != null ? smaller : found;
        }
    }
}
