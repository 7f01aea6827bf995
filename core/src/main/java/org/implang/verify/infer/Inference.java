package org.implang.verify.infer;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.verify.smt.Prover;
import org.implang.verify.smt.Term;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Obligation;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Proposal;
import org.jspecify.annotations.Nullable;

/** The best that has been inferred so far: an inductive set of proposals, and the conditions that do not follow from it. */
public final class Inference {
    /** The conditions are tentative, and may have been made for more proposals than are known to hold. */
    private record Attempt(Houdini houdini, Set<Proposal> known, List<Condition> open) {
        Conditions conditions() {
            return houdini.conditions();
        }

        Set<Obligation> unsettled() {
            return open.stream().map(Condition::obligation).collect(Collectors.toCollection(LinkedHashSet::new));
        }
    }

    private final Problem problem;
    private final Prover prover;
    private Attempt best;

    /** The most that any part of the best attempt has needed. */
    private Prover.Effort needed = Prover.Effort.LINEAR;

    /** The measures that nothing asks for but a guess that calls their function. */
    private final Set<Proposal> auxiliary = new HashSet<>();

    /** It starts from conditions with no proposals, of which some are open. */
    public Inference(Prover prover, Conditions plain, List<Condition> open) {
        this.problem = plain.problem();
        this.prover = prover;
        this.best = new Attempt(new Houdini(plain, prover), Set.of(), open);
    }

    public Conditions conditions() {
        return best.conditions();
    }

    public Set<Proposal> known() {
        return best.known;
    }

    public List<Condition> open() {
        return best.open;
    }

    public Set<Obligation> unsettled() {
        return best.unsettled();
    }

    /** The formula that a state satisfies if it breaks an open condition. */
    public Term broken(Condition condition) {
        return condition.broken().replacing(conditions().relyingOn(best.known));
    }

    /** Tries the open conditions again, with nothing new but more effort. */
    public void retry(Prover.Effort effort) {
        for (Condition condition : best.open) {
            if (prover.refutes(broken(condition), effort)) {
                keep(
                        new Attempt(
                                best.houdini,
                                best.known,
                                best.open.stream()
                                        .filter(it -> !it.equals(condition))
                                        .toList()),
                        effort);
            }
        }
    }

    /** Adds those of the guesses that hold, and then the measures that they make possible. */
    public void extend(Collection<? extends Proposal> guesses, Prover.Effort effort) {
        if (!best.known.containsAll(guesses)) {
            keep(attempt(best, union(best.known, guesses), effort), effort);
        }
        List<Proposal.Measure> measures = Ranking.measures(problem, conditions(), prover, best.known, best.open);
        if (!measures.isEmpty()) {
            keep(measured(best, measures, effort), effort);
        }
    }

    /** The same for guesses that call recursive functions with no {@code decreases}. They count only once those are shown to end. */
    public void extendWithRecursions(List<Proposal.Fact> guesses, Prover.Effort effort) {
        List<Proposal.Measure> lacking = guesses.stream()
                .flatMap(it -> problem.calls().unmeasured(it.formula()).stream())
                .distinct()
                .map(it -> new Proposal.Measure(Cut.measureOf(it), List.of()))
                .filter(it -> best.known.stream().noneMatch(known -> known.cut().equals(it.cut())))
                .toList();
        List<Proposal.Measure> measures = lacking.isEmpty() ? List.of() : measuresFor(lacking);
        Attempt ending = measures.isEmpty() ? best : measured(best, measures, effort);
        if (ending == null || ending.known.stream().noneMatch(it -> it.cut().kind() == Cut.Kind.MEASURE)) {
            return;
        }
        auxiliary.addAll(measures);
        // A guess must respect what is known of a function's arguments, so no more of that is kept than is used.
        Set<Proposal> used = needed(ending, true, effort);
        List<Proposal> all = union(ending.known, guesses).stream()
                .filter(it -> it.cut().kind() != Cut.Kind.ENTRY || used.contains(it))
                .toList();
        Attempt attempt = attempt(best, all, effort);
        keep(attempt != null && attempt.unsettled().size() < best.unsettled().size() ? attempt : null, effort);
    }

    /** A measure with no parts makes the translation say which calls lack one. */
    private List<Proposal.Measure> measuresFor(List<Proposal.Measure> lacking) {
        Conditions asking = problem.tentative(union(best.known, lacking));
        List<Condition> calls = asking.goals().stream()
                .filter(it -> it.claim().descent() != null
                        && it.claim().descent().from().kind() == Cut.Kind.MEASURE)
                .toList();
        return Ranking.measures(problem, asking, prover, best.known, calls);
    }

    /** One measure that fails must not take the others with it. */
    private @Nullable Attempt measured(Attempt before, List<Proposal.Measure> measures, Prover.Effort effort) {
        Conditions conditions = problem.tentative(union(before.known, measures));
        Set<Proposal> failing = failingMeasures(conditions, before.known, effort);
        List<Proposal> rest =
                measures.stream().filter(it -> !failing.contains(it)).collect(Collectors.toList());
        return rest.isEmpty() ? null : attempt(before, union(before.known, rest), effort);
    }

    /** Null if one of the measures fails. */
    private @Nullable Attempt attempt(Attempt before, Collection<Proposal> proposals, Prover.Effort effort) {
        Conditions conditions = problem.tentative(proposals);
        Houdini houdini = new Houdini(conditions, prover);
        Set<Proposal> known = houdini.inductive(
                proposals,
                proposals.containsAll(before.known) ? before.known : Set.of(),
                proposals.containsAll(before.known) ? effort : atLeastNeeded(effort));
        if (!failingMeasures(conditions, known, effort).isEmpty()) {
            return null;
        }
        // What has been proved stays so with more proposals.
        boolean builds = known.containsAll(before.known);
        Set<Obligation> settled = before.conditions().goals().stream()
                .map(Condition::obligation)
                .filter(Predicate.not(before.unsettled()::contains))
                .collect(Collectors.toSet());
        Map<Term, Term> fixed = conditions.relyingOn(known);
        return new Attempt(
                houdini,
                known,
                conditions.goals().stream()
                        .filter(it -> !(builds && settled.contains(it.obligation())))
                        .filter(it -> !prover.refutes(it.broken().replacing(fixed), atLeastNeeded(effort)))
                        .toList());
    }

    private Set<Proposal> failingMeasures(Conditions conditions, Set<Proposal> known, Prover.Effort effort) {
        Map<Term, Term> fixed = conditions.relyingOn(known);
        return checksOfMeasures(conditions)
                .filter(it -> !prover.refutes(it.broken().replacing(fixed), atLeastNeeded(effort)))
                .map(it -> Objects.requireNonNull(it.claim().check()).proposal())
                .collect(Collectors.toSet());
    }

    private static Stream<Condition> checksOfMeasures(Conditions conditions) {
        return conditions.checks().stream()
                .filter(it -> Objects.requireNonNull(it.claim().check()).proposal() instanceof Proposal.Measure);
    }

    private void keep(@Nullable Attempt attempt, Prover.Effort effort) {
        if (attempt != null && attempt.unsettled().size() <= best.unsettled().size()) {
            best = attempt;
            needed = atLeastNeeded(effort);
        }
    }

    private Prover.Effort atLeastNeeded(Prover.Effort effort) {
        return effort.compareTo(needed) > 0 ? effort : needed;
    }

    /** As few of the known proposals as will prove what they all do. */
    public Set<Proposal> pruned() {
        Set<Proposal> kept = needed(best, false, needed);
        Set<Cut> called = kept.stream()
                .flatMap(it -> it instanceof Proposal.Fact fact
                        ? problem.calls().unmeasured(fact.formula()).stream()
                        : Stream.empty())
                .map(Cut::measureOf)
                .collect(Collectors.toSet());
        if (kept.removeIf(it -> auxiliary.contains(it) && !called.contains(it.cut()))) {
            Attempt rest = attempt(best, kept, needed);
            return rest == null ? best.known : needed(rest, false, needed);
        }
        return kept;
    }

    private Set<Proposal> needed(Attempt attempt, boolean inFunctionsOnly, Prover.Effort effort) {
        Set<Obligation> unsettled = attempt.unsettled();
        Stream<Condition> proved = attempt.conditions().goals().stream()
                .filter(it -> !unsettled.contains(it.obligation())
                        && !(inFunctionsOnly && it.claim().start().function() == null));
        return new LinkedHashSet<>(Pruning.needed(
                attempt.houdini,
                attempt.known,
                Stream.concat(proved, checksOfMeasures(attempt.conditions())).toList(),
                effort));
    }

    private static List<Proposal> union(Collection<? extends Proposal> some, Collection<? extends Proposal> more) {
        return Stream.<Proposal>concat(some.stream(), more.stream()).distinct().toList();
    }
}
