package org.implang.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.implang.program.Subprogram;
import org.implang.verify.infer.Guesses;
import org.implang.verify.infer.Horn;
import org.implang.verify.infer.Inference;
import org.implang.verify.runs.Runner;
import org.implang.verify.runs.Samples;
import org.implang.verify.runs.Search;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Prover;
import org.implang.verify.smt.Solver;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Obligation;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Proposal;
import org.jspecify.annotations.Nullable;

/** Tries the ways to a verdict, the cheapest first, until each obligation is proved, a run has failed, or the time is up. */
public final class Verifier {
    private static final int MODELS_TRIED = 4;
    private static final long HORN_BUDGET = 400_000;

    private final Problem problem;
    private final Prover prover;
    private final Search search;
    private final Consumer<String> progress;
    private @Nullable Proof proof;
    private @Nullable Inference inference;

    /** A proof with invariants says more than a run does, so a run counts only once they have been looked for. */
    private boolean ranAtLength;

    private Verifier(Problem problem, Prover prover, Runner runner, Consumer<String> progress) {
        this.problem = problem;
        this.prover = prover;
        this.search = new Search(problem, runner, prover);
        this.progress = progress;
    }

    /**
     * Never takes much longer than the problem's deadline.
     *
     * @param problem of a text that was parsed with its notes and contracts checked
     * @param progress is told what is being tried
     */
    public static Report verify(Problem problem, Solver solver, Runner runner, Consumer<String> progress) {
        // The last fifth is for checking what has been found, and for saying why the rest is open.
        Deadline searchEnds = Deadline.in(problem.deadline().millisLeft() * 4 / 5);
        Verifier verifier = new Verifier(problem.until(searchEnds), new Prover(solver), runner, progress);
        boolean inTime = true;
        try {
            solver.workUntil(searchEnds);
            verifier.search();
        } catch (Deadline.Passed _) {
            inTime = false;
        }
        solver.workUntil(problem.deadline());
        if (verifier.search.found() == null) {
            inTime &= verifier.conclude(problem);
        }
        return new Findings(problem, verifier.prover, inTime)
                .report(verifier.proof, verifier.inference, verifier.search.found(), verifier.restsOnOnlyRun());
    }

    private void search() {
        progress.accept("proving");
        prover.solver().works();
        Conditions plain = problem.conditions(List.of());
        proof = Objects.requireNonNull(Proof.check(plain, prover, Prover.Effort.LINEAR, Set.of()));
        Inference found = new Inference(prover, plain, proof.open());
        inference = found;
        Samples samples = new Samples(plain.cuts());
        List<Proposal.Fact> guesses = new ArrayList<>();
        stage("running on small inputs", () -> search.briefly(samples));
        stage("proving", () -> found.retry(Prover.Effort.QUICK));
        stage("inferring invariants", () -> {
            guesses.addAll(new Guesses(problem, samples).at(plain.cuts()));
            found.extend(Guesses.likeliest(guesses), Prover.Effort.LINEAR);
        });
        stage("inferring invariants", () -> found.extend(Guesses.likeliest(guesses), Prover.Effort.QUICK));
        stage("inferring invariants", () -> found.extend(guesses, Prover.Effort.LINEAR));
        stage("inferring invariants", () -> found.extendWithRecursions(guesses, Prover.Effort.LINEAR));
        stage("looking for a short failing run", () -> search.unrolled(2));
        infer(found, guesses, Prover.Effort.QUICK);
        stage("looking for a short failing run", () -> tryModels(found));
        stage("solving Horn clauses", () -> solveHorn(found, plain, HORN_BUDGET));
        stage("running on large inputs", () -> {
            search.atLength();
            ranAtLength = true;
        });
        stage("looking for a failing run", () -> search.unrolled(6));
        stage("proving, with more effort", () -> found.retry(Prover.Effort.THOROUGH));
        infer(found, guesses, Prover.Effort.THOROUGH);
        stage("solving Horn clauses, with more effort", () -> solveHorn(found, plain, 10 * HORN_BUDGET));
        for (int depth : plain.cuts().isEmpty() ? List.<Integer>of() : List.of(20, 120)) {
            stage("looking for a long failing run", () -> search.unrolled(depth));
        }
        stage("proving, with every method", () -> found.retry(Prover.Effort.UTMOST));
    }

    private void stage(String name, Runnable work) {
        if (search.found() == null
                && !Objects.requireNonNull(inference).open().stream().allMatch(this::isSettledByRun)) {
            problem.deadline().check();
            progress.accept(name);
            work.run();
        }
    }

    private void infer(Inference found, List<Proposal.Fact> guesses, Prover.Effort effort) {
        stage("inferring invariants, with more effort", () -> found.extend(guesses, effort));
        stage("inferring invariants, with more effort", () -> found.extendWithRecursions(guesses, effort));
    }

    private void solveHorn(Inference found, Conditions plain, long budget) {
        Horn horn = new Horn(problem, prover.solver());
        found.extend(horn.solve(plain.cuts(), found.known(), found.unsettled(), budget), Prover.Effort.QUICK);
    }

    private void tryModels(Inference found) {
        for (Condition condition : found.open().stream().limit(MODELS_TRIED).toList()) {
            if (prover.check(found.broken(condition), Prover.Effort.QUICK) == Solver.Answer.SAT) {
                search.tryModel(found.conditions(), condition.claim().start());
            }
        }
    }

    /** Whether a condition is of no function's own proof, and the top level's only run has ended well. */
    private boolean isSettledByRun(Condition condition) {
        Subprogram function = condition.claim().start().function();
        return ranAtLength
                && search.hasSeenTheOnlyRun()
                && (function == null
                        || problem.specified().stream()
                                .noneMatch(
                                        it -> it == function || problem.calls().leadsTo(it.name(), function.name())));
    }

    private boolean restsOnOnlyRun() {
        return proof != null && !proof.conditions().problem().provesTopLevel();
    }

    /** Has what was inferred checked, first cut down to what is needed. Says whether there was time for that. */
    private boolean conclude(Problem whole) {
        Inference found = inference;
        if (found == null || Objects.requireNonNull(proof).open().isEmpty()) {
            return true;
        }
        Problem wanted =
                found.open().stream().anyMatch(this::isSettledByRun) ? whole.with(Problem.Mode.FUNCTIONS_ONLY) : whole;
        Set<Obligation> hopeless = found.open().stream()
                .filter(it -> !isSettledByRun(it))
                .map(Condition::obligation)
                .collect(Collectors.toSet());
        progress.accept("checking the proof");
        try {
            for (Set<Proposal> proposals : List.of(simplified(found, whole.deadline()), found.known())) {
                Proof checked = Proof.check(wanted.conditions(proposals), prover, Prover.Effort.UTMOST, hopeless);
                proof = checked == null ? proof : checked;
                if (checked != null && checked.open().stream().allMatch(it -> hopeless.contains(it.obligation()))) {
                    break;
                }
            }
            return true;
        } catch (Deadline.Passed _) {
            return false;
        }
    }

    private Set<Proposal> simplified(Inference found, Deadline end) {
        try {
            prover.solver().workUntil(Deadline.in(end.millisLeft() / 2));
            return found.known().isEmpty() ? found.known() : found.pruned();
        } catch (Deadline.Passed _) {
            // The longer invariants are as true as the short ones would have been.
            return found.known();
        } finally {
            prover.solver().workUntil(end);
        }
    }
}
