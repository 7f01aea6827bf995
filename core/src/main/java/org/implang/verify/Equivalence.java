package org.implang.verify;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.verify.infer.Alignments;
import org.implang.verify.runs.Comparison;
import org.implang.verify.runs.Models;
import org.implang.verify.runs.Runner;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Prover;
import org.implang.verify.smt.Solver;
import org.implang.verify.translation.Alignment;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Obligation;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Product;
import org.implang.verify.translation.Start;
import org.jspecify.annotations.Nullable;

/** Decides whether two programs mean the same: by a proof on their {@link Product}, or by runs that tell them apart. */
public final class Equivalence {
    private static final int MODELS_TRIED = 12;

    public enum Verdict {
        EQUIVALENT,
        DIFFERENT,
        UNKNOWN;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Whether two programs mean the same.
     *
     * @param agreements from how many starts both were seen to do the same
     * @param doubt why there is no proof, if the verdict is unknown
     */
    public record Answer(
            Verdict verdict,
            List<String> inputs,
            Comparison.@Nullable Difference difference,
            int agreements,
            @Nullable String doubt) {}

    private final Prover prover;
    private final Comparison runs;
    private final Function<Alignment, Product> products;
    private final Alignments alignments;
    private final Consumer<String> progress;
    private String doubt = "time ran out";

    private Equivalence(
            Problem first,
            Problem second,
            @Nullable Set<String> shown,
            Solver solver,
            Runner runner,
            Consumer<String> progress) {
        this.prover = new Prover(solver);
        this.runs = new Comparison(first, second, shown, runner);
        Map<Symbol, Type> inputs = runs.inputs();
        this.products = alignment -> new Product(first, second, inputs, shown, alignment);
        this.alignments = new Alignments(first, second, inputs.keySet(), products, prover);
        this.progress = progress;
    }

    /**
     * Compares two programs.
     *
     * @param first has the requirement on the starts, if there is one
     * @param shown the variables that are compared, or null for all
     */
    public static Answer decide(
            Problem first,
            Problem second,
            @Nullable Set<String> shown,
            Solver solver,
            Runner runner,
            Consumer<String> progress) {
        Equivalence question = new Equivalence(first, second, shown, solver, runner, progress);
        boolean isProved = false;
        try {
            isProved = question.isProved();
        } catch (Deadline.Passed _) {
            question.doubt = "time ran out";
        }
        Comparison.Difference difference = question.runs.found();
        Verdict verdict = difference != null ? Verdict.DIFFERENT : isProved ? Verdict.EQUIVALENT : Verdict.UNKNOWN;
        return new Answer(
                verdict,
                question.runs.inputs().keySet().stream().map(Symbol::name).toList(),
                difference,
                question.runs.agreements(),
                verdict != Verdict.UNKNOWN
                        ? null
                        : solver.trouble() != null ? "the solver failed: " + solver.trouble() : question.doubt);
    }

    private boolean isProved() {
        boolean hasSolver = prover.solver().works();
        progress.accept("running on small inputs");
        runs.onSmallStarts();
        if (runs.found() != null || !hasSolver) {
            return false;
        }
        progress.accept("proving");
        Alignments.Attempt inStep = alignments.attempt(Map.of(), Prover.Effort.QUICK);
        if (holds(inStep)) {
            return true;
        }
        progress.accept("looking for a difference");
        tryModels();
        runs.onLargeStarts();
        if (runs.found() != null) {
            return false;
        }
        progress.accept("aligning the loops");
        return holds(alignments.improve(inStep)) || holds(alignments.attempt(Map.of(), Prover.Effort.UTMOST));
    }

    private boolean holds(Alignments.Attempt attempt) {
        if (!attempt.open().isEmpty()) {
            Obligation obligation = attempt.open().stream()
                    .map(Condition::obligation)
                    .max(Comparator.comparing(it -> it.kind().isUnsupported()))
                    .orElseThrow();
            doubt = obligation.kind().isUnsupported()
                    ? "proofs do not support " + obligation.claim()
                    : obligation.claim().startsWith("that ")
                            ? "it is not proved " + obligation.claim()
                            : obligation.claim();
            return false;
        }
        Proof proof =
                Proof.check(attempt.product().conditions(attempt.known()), prover, Prover.Effort.UTMOST, Set.of());
        doubt = "the solver could not decide it";
        return proof != null && proof.open().isEmpty();
    }

    /** With the first turns of each loop written out, what breaks a condition is a start from which the two may differ. */
    private void tryModels() {
        List<Alignment.Loop> loops = alignments.loops();
        Alignment.Pace pace = new Alignment.Pace(loops.size() <= 2 ? 6 : loops.size() <= 4 ? 2 : 0, 1);
        Product product =
                products.apply(new Alignment(loops.stream().collect(Collectors.toMap(it -> it, _ -> pace)), List.of()));
        Conditions conditions = product.conditions(List.of());
        Start start = conditions.starts().getFirst();
        int tried = 0;
        for (Condition condition : conditions.goals()) {
            if (runs.found() == null
                    && tried < MODELS_TRIED
                    && condition.claim().start() == start
                    && product.strayOf(condition.obligation()) == null
                    && prover.findsModel(condition.broken())) {
                tried++;
                Optional.ofNullable(new Models(prover.solver())
                                .example(conditions, start, runs.inputs().keySet()))
                        .ifPresent(runs::onModel);
            }
        }
    }
}
