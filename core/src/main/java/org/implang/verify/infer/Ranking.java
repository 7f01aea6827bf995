package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Subprogram;
import org.implang.syntax.Builtin;
import org.implang.syntax.Span;
import org.implang.verify.smt.Prover;
import org.implang.verify.smt.Solver;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.implang.verify.smt.Theory;
import org.implang.verify.translation.Claim;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Problem;
import org.implang.verify.translation.Proposal;
import org.implang.verify.translation.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Finds a measure for a loop, or for a circle of recursive functions. It looks for the candidates that no step makes larger, sets aside
 * the steps that make one of those smaller, and repeats that for the rest (Alias, Darte, Feautrier and Gonnord). Each candidate counts
 * as 0 once it is negative, so one that falls only for a while gives a phase of its own (Leike and Heizmann).
 */
public final class Ranking {
    private static final int MOST_ROUNDS = 6;

    /** The steps that a measure must make smaller, as one condition has them. */
    private record Step(Term possible, Claim.Descent descent, Snapshot later) {}

    /** A candidate, with its values before and after each step. Neither is negative. */
    private record Part(Expression expression, List<Term> before, List<Term> after) {}

    private final Problem problem;
    private final Conditions conditions;
    private final Prover prover;
    private final Terms terms;
    private final Map<Term, Term> fixed;
    private final List<Step> steps = new ArrayList<>();
    private final Cut first;

    private Ranking(
            Problem problem, Conditions conditions, Prover prover, Set<Proposal> known, List<Condition> lacking) {
        this.problem = problem;
        this.conditions = conditions;
        this.prover = prover;
        this.terms = conditions.terms();
        this.fixed = conditions.relyingOn(known);
        for (Condition condition : lacking) {
            steps.add(new Step(
                    condition.path().formula().replacing(fixed),
                    Objects.requireNonNull(condition.claim().descent()),
                    condition.claim().at()));
        }
        this.first = steps.getFirst().descent.from();
    }

    /** Measures for what these conditions lack, where one can be found. They rest on the known proposals. */
    public static List<Proposal.Measure> measures(
            Problem problem, Conditions conditions, Prover prover, Set<Proposal> known, List<Condition> open) {
        Map<Span, List<Condition>> families = new LinkedHashMap<>();
        for (Condition condition : conditions.goals()) {
            Claim.Descent descent = condition.claim().descent();
            if (descent != null) {
                Subprogram function = functionAt(problem, descent.from());
                families.computeIfAbsent(
                                function == null
                                        ? descent.from().span()
                                        : problem.calls().leader(function).span(),
                                _ -> new ArrayList<>())
                        .add(condition);
            }
        }
        return families.values().stream()
                .filter(it -> !Collections.disjoint(it, open))
                .flatMap(it -> new Ranking(problem, conditions, prover, known, it).find().stream())
                .toList();
    }

    private static @Nullable Subprogram functionAt(Problem problem, Cut cut) {
        return problem.program().functions().stream()
                .filter(it -> Cut.measureOf(it).equals(cut))
                .findFirst()
                .orElse(null);
    }

    private List<Proposal.Measure> find() {
        Cut.View view = conditions.cuts().get(first);
        if (view == null) {
            return List.of();
        }
        MeasureCandidates source = new MeasureCandidates(problem, first, view);
        List<Part> candidates = parts(source.plain());
        List<Part> chosen = new ArrayList<>();
        boolean hasAll = false;
        for (int round = 0; !ranks(chosen); round++) {
            List<Term> left = staying(chosen);
            List<Part> steady =
                    holding(candidates, left, (part, i) -> part.after.get(i).atMost(part.before.get(i)));
            List<Part> falling = holding(steady, left, this::falls);
            steady.removeAll(
                    holding(steady, left, (part, i) -> part.after.get(i).equalTo(part.before.get(i))));
            if (!falling.isEmpty()) {
                chosen.add(falling.getFirst());
            } else if (round >= MOST_ROUNDS || (steady.isEmpty() && hasAll)) {
                return List.of();
            } else if (!hasAll && (steady.isEmpty() || round > 1)) {
                candidates.addAll(parts(source.further(this::changes)));
                hasAll = true;
            }
            chosen.addAll(falling.isEmpty() ? steady : List.of());
            candidates.removeAll(chosen);
            if (steady.isEmpty() && falling.isEmpty()) {
                candidates.addAll(parts(fitted(source.scalars(), left)));
            }
        }
        List<Expression> measure = pruned(chosen).stream().map(this::written).toList();
        return steps.stream()
                .flatMap(it -> Stream.of(it.descent.from(), it.descent.to()))
                .distinct()
                .map(cut -> new Proposal.Measure(
                        cut, measure.stream().map(it -> at(cut, it)).toList()))
                .filter(it -> !it.parts().isEmpty())
                .toList();
    }

    private Term falls(Part part, int step) {
        Term before = part.before.get(step);
        return steps.get(step).descent.mayStay()
                ? part.after.get(step).atMost(before)
                : part.after.get(step).below(before);
    }

    /** The measure of a circle is written with its first function's parameters, and stands for those in the same positions. */
    private Expression at(Cut cut, Expression expression) {
        Subprogram from = functionAt(problem, first);
        Subprogram to = functionAt(problem, cut);
        return from == null || to == null
                ? expression
                : expression.rename(name -> {
                    int position = from.parameters().indexOf(name);
                    return position >= 0 && position < to.parameters().size()
                            ? to.parameters().get(position)
                            : name;
                });
    }

    private List<Part> parts(List<Expression> candidates) {
        List<Part> parts = new ArrayList<>();
        for (Expression candidate : new LinkedHashSet<>(candidates)) {
            Part part = exactly(candidate);
            if (part != null && !part.before.equals(part.after)) {
                parts.add(new Part(candidate, clamped(part.before), clamped(part.after)));
            }
        }
        return parts;
    }

    private @Nullable Part exactly(Expression candidate) {
        Part part = new Part(candidate, new ArrayList<>(), new ArrayList<>());
        for (Step step : steps) {
            Term before = conditions.valueAt(step.descent.earlier(), at(step.descent.from(), candidate));
            Term after = conditions.valueAt(step.later, at(step.descent.to(), candidate));
            if (before == null
                    || after == null
                    || !before.sort().equals(Sort.INT)
                    || !after.sort().equals(Sort.INT)) {
                return null;
            }
            part.before.add(before);
            part.after.add(after);
        }
        return part;
    }

    private List<Term> clamped(List<Term> values) {
        return values.stream()
                .map(it -> it.atLeast(0).choose(it, terms.number(0)))
                .toList();
    }

    /** For each step, the runs in which none of the parts changes. */
    private List<Term> staying(List<Part> parts) {
        return IntStream.range(0, steps.size())
                .mapToObj(i -> steps.get(i)
                        .possible
                        .and(terms.all(parts.stream()
                                .map(it -> it.after.get(i).equalTo(it.before.get(i)))
                                .toList())))
                .toList();
    }

    /** The parts of which a claim holds in all these runs. Each model rules out all that it can. */
    private List<Part> holding(List<Part> parts, List<Term> runs, BiFunction<Part, Integer, Term> claim) {
        List<Part> alive = new ArrayList<>(parts);
        for (int i = 0; i < steps.size(); i++) {
            int step = i;
            while (!alive.isEmpty()) {
                List<Term> claims =
                        alive.stream().map(it -> claim.apply(it, step)).toList();
                List<Object> values =
                        counterexample(runs.get(i).and(terms.all(claims).not()), claims);
                if (values == null) {
                    break;
                }
                Iterator<Object> holds = values.iterator();
                alive.removeIf(_ -> !values.contains(false) || holds.next().equals(false));
            }
        }
        return alive;
    }

    /** The values of some terms in a model of the linear view. Null if it has none, and empty if the solver will not say. */
    private @Nullable List<Object> counterexample(Term formula, List<Term> wanted) {
        List<Term> names = IntStream.range(0, wanted.size())
                .mapToObj(i ->
                        terms.function("wanted " + i, List.of(), wanted.get(i).sort(), null))
                .toList();
        Term named = terms.all(IntStream.range(0, wanted.size())
                .mapToObj(i -> names.get(i).equalTo(wanted.get(i)))
                .toList());
        Solver.Answer answer = prover.linearly(Theory.LINEAR.view(formula.and(named)), List.of());
        return answer == Solver.Answer.UNSAT
                ? null
                : answer == Solver.Answer.SAT ? prover.solver().values(names) : List.of();
    }

    /** Whether every step makes the tuple of these parts smaller. */
    private boolean ranks(List<Part> parts) {
        for (int i = 0; i < steps.size(); i++) {
            Term less = terms.truth(steps.get(i).descent.mayStay());
            for (Part part : parts.reversed()) {
                Term before = part.before.get(i);
                less = part.after
                        .get(i)
                        .below(before)
                        .or(part.after.get(i).equalTo(before).and(less));
            }
            if (!prover.refutes(steps.get(i).possible.and(less.not()), Prover.Effort.LINEAR)) {
                return false;
            }
        }
        return true;
    }

    /** The later and more awkward parts go first, in ever smaller groups. */
    private List<Part> pruned(List<Part> parts) {
        List<Part> kept = new ArrayList<>(parts);
        for (int size = Math.max(1, parts.size() / 4); size >= 1; size /= 2) {
            for (int end = kept.size(); end > 0; end -= size) {
                List<Part> without = new ArrayList<>(kept);
                without.subList(Math.max(0, end - size), end).clear();
                kept = ranks(without) ? without : kept;
            }
        }
        return kept;
    }

    /** The part as a clause has it: inside {@code max(…, 0)}, unless it is never negative. */
    private Expression written(Part part) {
        Part exact = Objects.requireNonNull(exactly(part.expression));
        boolean isNatural = IntStream.range(0, steps.size()).allMatch(i -> {
            Term start = conditions.pathTo(steps.get(i).descent.earlier()).replacing(fixed);
            return prover.refutes(start.and(exact.before.get(i).atLeast(0).not()), Prover.Effort.LINEAR);
        });
        return isNatural
                ? part.expression
                : MeasureCandidates.extreme(problem.program(), Builtin.MAX, part.expression, Formulas.number(0));
    }

    /** What a step adds to an expression, in each of its cases, where that is a sum of the scalars. */
    private List<Polynomial> changes(Expression expression, List<Expression> scalars) {
        Part part = exactly(expression);
        List<Polynomial> changes = new ArrayList<>();
        for (int i = 0; part != null && i < steps.size(); i++) {
            Map<Term, Expression> names = new HashMap<>();
            for (Expression scalar : scalars) {
                Part named = exactly(scalar);
                if (named != null) {
                    names.putIfAbsent(named.before.get(i), scalar);
                }
            }
            changes.addAll(Polynomial.cases(part.after.get(i).minus(part.before.get(i)), names));
        }
        return changes;
    }

    /** A sum of the scalars that falls in all these runs. The solver fits its coefficients to examples, and each failure is a new example. */
    private List<Expression> fitted(List<Expression> scalars, List<Term> runs) {
        List<Part> parts =
                scalars.stream().flatMap(it -> Stream.ofNullable(exactly(it))).toList();
        LinearFit fit = new LinearFit(parts.stream().map(Part::expression).toList(), prover);
        for (Expression candidate = fit.next(); candidate != null; candidate = fit.next()) {
            Part exact = exactly(candidate);
            List<Object> example = null;
            for (int i = 0; exact != null && example == null && i < steps.size(); i++) {
                int step = i;
                example = counterexample(
                        runs.get(i)
                                .and(exact.before
                                        .get(i)
                                        .atLeast(1)
                                        .and(falls(exact, i))
                                        .not()),
                        Stream.concat(
                                        parts.stream().map(it -> it.before.get(step)),
                                        parts.stream().map(it -> it.after.get(step)))
                                .toList());
            }
            if (example == null || example.isEmpty()) {
                return example == null ? List.of(candidate) : List.of();
            }
            fit.add(example);
        }
        return List.of();
    }
}
