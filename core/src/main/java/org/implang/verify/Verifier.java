package org.implang.verify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Subprogram;
import org.implang.verify.conditions.Condition;
import org.implang.verify.conditions.Conditions;
import org.implang.verify.conditions.Guess;
import org.implang.verify.conditions.Obligation;
import org.implang.verify.conditions.Problem;
import org.implang.verify.infer.Guesses;
import org.implang.verify.infer.Horn;
import org.implang.verify.infer.Houdini;
import org.implang.verify.infer.Prover;
import org.implang.verify.runs.Counterexample;
import org.implang.verify.runs.Runner;
import org.implang.verify.runs.Samples;
import org.implang.verify.runs.Search;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Pipe;
import org.implang.verify.smt.Solver;
import org.jspecify.annotations.Nullable;

/** Tries the ways to a verdict, the cheapest first, until each obligation is proved, a run has failed, or the time is up. */
public final class Verifier {
    private final Problem problem;
    private final Solver solver;
    private final Prover prover;
    private final Search search;
    private final Deadline deadline;
    private final Consumer<String> progress;

    /** The best attempt so far: its conditions, its inductive guesses, and the conditions that do not follow from them. */
    private record Attempt(Conditions conditions, Set<Guess> guesses, List<Condition> open) {}

    private @Nullable Attempt best;

    /** A proof with invariants says more than a run does, so a run counts only once they have been looked for. */
    private boolean ranAtLength;

    /** Whether the search for invariants has had less time than it wanted. */
    private boolean hurried;

    private Verifier(Problem problem, Solver solver, Runner runner, Consumer<String> progress) {
        this.problem = problem;
        this.solver = solver;
        this.deadline = problem.deadline();
        this.prover = new Prover(solver, deadline);
        this.search = new Search(problem, runner, solver);
        this.progress = progress;
    }

    /**
     * Never takes much longer than the deadline.
     *
     * @param program of a text that was parsed with its notes and contracts checked
     * @param progress is told what is being tried
     */
    public static Report verify(
            Program program,
            Map<String, Object> fixed,
            Pipe pipe,
            Runner runner,
            Deadline deadline,
            Consumer<String> progress) {
        // The last tenth is for saying why.
        Problem problem = new Problem(program, fixed, Deadline.in(deadline.millisLeft() * 9 / 10));
        Verifier verifier = new Verifier(problem, new Solver(pipe, deadline), runner, progress);
        boolean inTime = true;
        try {
            verifier.solver.works();
            verifier.decide();
        } catch (Deadline.Passed _) {
            inTime = false;
        }
        return verifier.report(inTime, deadline);
    }

    private void decide() {
        progress.accept("proving");
        Conditions plain = problem.conditions(List.of());
        best = new Attempt(plain, Set.of(), plain.goals());
        attempt(plain, Set.of(), Prover.Effort.LINEAR);
        Samples samples = new Samples(plain.cuts());
        Guesses guesses = new Guesses(problem, samples);
        List<Guess> all = new ArrayList<>();
        stage("running on small inputs", () -> search.briefly(samples));
        stage("proving", () -> retry(Prover.Effort.QUICK));
        stage("inferring invariants", () -> {
            Deadline share = deadline.share(4);
            all.addAll(guesses.at(plain.cuts(), share));
            hurried |= share.hasPassed();
            infer(all, Prover.Effort.LINEAR, deadline.share(2));
        });
        stage(
                "looking for a short failing run",
                () -> search.unrolled(2, deadline.share(8).orIn(600)));
        stage("inferring invariants", () -> infer(all, Prover.Effort.QUICK, deadline.share(2)));
        stage("looking for a short failing run", this::tryModels);
        stage(
                "solving Horn clauses",
                () -> solveHorn(guesses, plain, deadline.share(8).orIn(800)));
        stage("running on large inputs", () -> {
            search.atLength(deadline.share(3));
            ranAtLength = true;
        });
        stage(
                "looking for a failing run",
                () -> search.unrolled(6, deadline.share(4).orIn(2_000)));
        stage("proving, with more time", () -> retry(Prover.Effort.THOROUGH));
        stage("solving Horn clauses, with more time", () -> {
            Deadline share = deadline.share(2);
            solveHorn(guesses, plain, share.orIn(6_000));
            hurried |= share.hasPassed();
        });
        for (int depth : plain.cuts().isEmpty() ? List.<Integer>of() : List.of(20, 120)) {
            stage(
                    "looking for a long failing run",
                    () -> search.unrolled(depth, deadline.share(3).orIn(2_000)));
        }
        // A true guess is lost when its quick check runs out of time, as it may on a busy machine.
        stage(
                "inferring invariants, with more time",
                () -> infer(all, Prover.Effort.THOROUGH, deadline.share(2).orIn(8_000)));
    }

    private Attempt current() {
        return Objects.requireNonNull(best);
    }

    /** What neither the solver nor the program's only run has settled. */
    private List<Condition> open() {
        return current().open().stream().filter(it -> !isSettledByRun(it)).toList();
    }

    private boolean isSettledByRun(Condition condition) {
        Subprogram function = condition.start().function();
        return ranAtLength && search.hasSeenTheOnlyRun() && (function == null || !isReliedOnForAllArguments(function));
    }

    /**
     * Whether the proof of some function for all its arguments may rely on this one, through a call in its text or in a
     * guess. The top level's one run says nothing of those calls.
     */
    private boolean isReliedOnForAllArguments(Subprogram function) {
        Deque<Subprogram> open = new ArrayDeque<>(problem.specified());
        Set<String> seen = new HashSet<>();
        while (!open.isEmpty()) {
            Subprogram user = open.pop();
            if (seen.add(user.name())) {
                List<Expression> guessed = current().guesses().stream()
                        .filter(it -> user.span().contains(it.cut().span())
                                && it.formula().holdsCall())
                        .map(Guess::formula)
                        .toList();
                problem.program().functions().stream()
                        .filter(it -> problem.calls().leadsTo(user.name(), it.name())
                                || guessed.stream()
                                        .anyMatch(formula -> problem.calls().mayCall(formula, it)))
                        .forEach(open::push);
            }
        }
        return seen.contains(function.name());
    }

    private void stage(String name, Runnable work) {
        if (search.found() == null && !open().isEmpty()) {
            deadline.check();
            progress.accept(name);
            work.run();
        }
    }

    private void infer(List<Guess> guesses, Prover.Effort effort, Deadline limit) {
        if (!guesses.isEmpty()) {
            Conditions conditions = problem.conditions(guesses);
            attempt(conditions, new Houdini(conditions, prover).inductive(guesses, effort, limit), effort);
            hurried |= effort != Prover.Effort.THOROUGH && limit.hasPassed();
        }
    }

    private void solveHorn(Guesses guesses, Conditions plain, Deadline limit) {
        Set<Obligation> open =
                open().stream().map(Condition::obligation).collect(Collectors.toCollection(LinkedHashSet::new));
        List<Guess> more =
                new Horn(problem, guesses, solver).solve(plain.cuts(), current().guesses(), open, limit);
        infer(
                more.isEmpty()
                        ? more
                        : Stream.concat(current().guesses().stream(), more.stream())
                                .toList(),
                Prover.Effort.QUICK,
                deadline.share(2));
    }

    private void attempt(Conditions conditions, Set<Guess> guesses, Prover.Effort effort) {
        // The conditions come in the same order whatever is guessed, and what has been proved stays so with more
        // guesses.
        Attempt before = current();
        boolean builds = guesses.containsAll(before.guesses())
                && conditions.goals().size() == before.conditions().goals().size();
        Set<Obligation> unsettled =
                before.open().stream().map(Condition::obligation).collect(Collectors.toSet());
        List<Condition> goals = conditions.goals().stream()
                .filter(it -> !builds || unsettled.contains(it.obligation()))
                .toList();
        List<Condition> open = prover.unproved(goals, conditions.relyingOn(guesses), effort);
        if (builds || open.size() <= before.open().size()) {
            best = new Attempt(conditions, guesses, open);
        }
    }

    private void retry(Prover.Effort effort) {
        for (Condition condition : open()) {
            Attempt now = current();
            if (prover.unproved(List.of(condition), now.conditions().relyingOn(now.guesses()), effort)
                    .isEmpty()) {
                best = new Attempt(
                        now.conditions(),
                        now.guesses(),
                        now.open().stream().filter(it -> !it.equals(condition)).toList());
            }
        }
    }

    private void tryModels() {
        for (Condition condition : open().stream().limit(4).toList()) {
            if (prover.check(
                            condition
                                    .broken()
                                    .replacing(current()
                                            .conditions()
                                            .relyingOn(current().guesses())),
                            Prover.Effort.QUICK)
                    == Solver.Answer.SAT) {
                search.tryModel(condition.start());
            }
        }
    }

    /** Drops the guesses that the proof does not need, and proves the rest again from conditions that have nothing else. */
    private Attempt simplified(Attempt attempt) {
        Set<Obligation> open =
                attempt.open().stream().map(Condition::obligation).collect(Collectors.toSet());
        Predicate<Condition> proved = it -> !open.contains(it.obligation());
        Set<Guess> needed = new Houdini(attempt.conditions(), prover)
                .needed(
                        attempt.guesses(),
                        attempt.conditions().goals().stream().filter(proved).toList(),
                        deadline.share(2).orIn(3_000));
        Conditions conditions = problem.conditions(needed);
        boolean holds = new Houdini(conditions, prover)
                                .inductive(needed, Prover.Effort.THOROUGH, deadline)
                                .size()
                        == needed.size()
                && prover.unproved(
                                conditions.goals().stream().filter(proved).toList(),
                                conditions.relyingOn(needed),
                                Prover.Effort.THOROUGH)
                        .isEmpty();
        return holds ? new Attempt(conditions, needed, attempt.open()) : attempt;
    }

    private Report report(boolean inTime, Deadline end) {
        Attempt attempt = best;
        Findings findings = new Findings(problem, new Prover(solver, end), inTime, inTime && !hurried);
        if (attempt == null) {
            return findings.outOfTime();
        }
        Attempt shown = attempt;
        try {
            if (!attempt.guesses().isEmpty() && search.found() == null) {
                progress.accept("simplifying the invariants");
                shown = simplified(attempt);
            }
        } catch (Deadline.Passed _) {
            // The longer invariants are as true as the short ones would have been.
        }
        Counterexample counterexample = search.found();
        Conditions conditions = shown.conditions();
        Set<Guess> guesses = counterexample == null ? shown.guesses() : Set.of();
        return new Report(
                findings.of(attempt.conditions(), attempt.guesses(), open(), counterexample),
                findings.inferred(guesses),
                counterexample,
                counterexample == null
                        ? Stream.concat(
                                        findings.contradictions(conditions, guesses).stream(),
                                        findings.setAside(attempt.guesses()).stream())
                                .toList()
                        : List.of(),
                findings.coverage(open().size() < attempt.open().size()),
                () -> new Textbook(problem.program().text(), conditions, guesses).toString());
    }
}
