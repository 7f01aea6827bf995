package org.implang.verify.infer;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.implang.program.Expression;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;
import org.implang.verify.conditions.Condition;
import org.implang.verify.conditions.Conditions;
import org.implang.verify.conditions.Cut;
import org.implang.verify.conditions.Formulas;
import org.implang.verify.conditions.Guess;
import org.implang.verify.smt.Deadline;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Solver;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.implang.verify.smt.Theory;
import org.jspecify.annotations.Nullable;

/** Flanagan and Leino's way to the largest inductive set of guesses: assume them all, drop each that then fails, and repeat. */
public record Houdini(Conditions conditions, Prover prover) {
    private static final int AWKWARD = 1_000;

    /** The largest subset of the guesses that is inductive. Once the time limit has passed, the solver is given only linear formulas. */
    public Set<Guess> inductive(Collection<Guess> guesses, Prover.Effort effort, Deadline limit) {
        List<Guess> callFree =
                guesses.stream().filter(it -> !it.formula().holdsCall()).toList();
        if (callFree.size() == guesses.size()
                || guesses.stream().noneMatch(it -> it.cut().kind() == Cut.Kind.ENTRY)) {
            return largest(guesses, effort, limit);
        }
        // A guess that calls a function must meet all that is guessed of its arguments, so the wrong ones of those go
        // first.
        Set<Guess> first = largest(callFree, effort, limit);
        return largest(
                guesses.stream()
                        .filter(it -> it.cut().kind() != Cut.Kind.ENTRY
                                || it.formula().holdsCall()
                                || first.contains(it))
                        .toList(),
                effort,
                limit);
    }

    private Set<Guess> largest(Collection<Guess> guesses, Prover.Effort effort, Deadline limit) {
        Set<Guess> alive = new LinkedHashSet<>(guesses);
        alive.retainAll(conditions.switches().keySet());
        List<Conditions.Site> sites = conditions.sites();
        for (int i = 0, quiet = 0; quiet < sites.size(); i = (i + 1) % sites.size()) {
            quiet = alive.removeAll(broken(sites.get(i), alive, effort, limit)) ? 0 : quiet + 1;
        }
        return alive;
    }

    private Set<Guess> broken(Conditions.Site site, Set<Guess> alive, Prover.Effort effort, Deadline limit) {
        Map<Term, Term> fixed = conditions.relyingOn(alive);
        Term path = site.point().path().formula().replacing(fixed);
        Map<Guess, Term> open = new LinkedHashMap<>(site.broken());
        open.keySet().retainAll(alive);
        open.replaceAll((_, broken) -> broken.replacing(fixed));
        open.values().removeIf(it -> it.is(Op.FALSE));
        Set<Guess> broken = new LinkedHashSet<>();
        for (List<Guess> suspects = suspects(path, open); !suspects.isEmpty(); suspects = suspects(path, open)) {
            for (Guess suspect : suspects) {
                Term formula = path.and(Objects.requireNonNull(open.remove(suspect)));
                if (effort == Prover.Effort.LINEAR
                        || limit.hasPassed()
                        || Theory.isLinear(formula)
                        || prover.inFull(formula, List.of(), effort) != Solver.Answer.UNSAT) {
                    broken.add(suspect);
                }
            }
        }
        return broken;
    }

    /** Some guesses that one state breaks, as far as linear arithmetic can tell. None if no state breaks any. */
    private List<Guess> suspects(Term path, Map<Guess, Term> open) {
        Terms terms = conditions.terms();
        List<Guess> guesses = List.copyOf(open.keySet());
        List<Term> ways = List.copyOf(open.values());
        List<Term> marks = IntStream.range(0, ways.size())
                .mapToObj(i -> terms.function("breaks " + i, List.of(), Sort.BOOL, null))
                .toList();
        Term formula = path.and(terms.any(marks))
                .and(terms.all(IntStream.range(0, ways.size())
                        .mapToObj(i -> marks.get(i).equalTo(ways.get(i)))
                        .toList()));
        Solver.Answer answer = formula.is(Op.FALSE)
                ? Solver.Answer.UNSAT
                : prover.solver()
                        .check(Theory.LINEAR.view(formula), prover.deadline().orIn(500));
        if (answer == Solver.Answer.UNSAT) {
            return List.of();
        }
        List<Object> values = answer == Solver.Answer.SAT ? prover.solver().values(marks) : List.of();
        return values.contains(true)
                ? IntStream.range(0, values.size())
                        .filter(i -> values.get(i).equals(true))
                        .mapToObj(guesses::get)
                        .toList()
                : guesses.stream()
                        .filter(it -> prover.solver()
                                        .check(
                                                Theory.LINEAR.view(path.and(Objects.requireNonNull(open.get(it)))),
                                                prover.deadline().orIn(100))
                                != Solver.Answer.UNSAT)
                        .toList();
    }

    /** A small part of an inductive set that is inductive too, and still gives these goals. */
    public Set<Guess> needed(Set<Guess> inductive, List<Condition> goals, Deadline limit) {
        Set<Guess> plain = plainest(inductive, goals, limit);
        Set<Guess> used = used(plain, goals, limit);
        // An equation may do the work of several bounds.
        Set<Symbol> names =
                used.stream().flatMap(it -> it.formula().symbols().stream()).collect(Collectors.toSet());
        Set<Guess> kept = inductive(
                plain.stream()
                        .filter(it -> used.contains(it)
                                || (main(it) == Operator.EQUAL
                                        && awkwardness(it) <= 3
                                        && names.containsAll(it.formula().symbols())))
                        .toList(),
                Prover.Effort.QUICK,
                limit);
        kept = kept.containsAll(used) ? kept : used;
        for (Guess guess : kept.stream()
                .sorted(Comparator.comparingInt(Houdini::awkwardness).reversed())
                .toList()) {
            Set<Guess> without = new LinkedHashSet<>(kept);
            if (!limit.hasPassed() && without.remove(guess) && gives(without, goals)) {
                Set<Guess> rest = inductive(without, Prover.Effort.QUICK, limit);
                kept = rest.size() == without.size() || gives(rest, goals) ? rest : kept;
            }
        }
        return kept;
    }

    /** The solver takes whatever it is offered, so it is first offered only what reads well. */
    private Set<Guess> plainest(Set<Guess> inductive, List<Condition> goals, Deadline limit) {
        for (int most : List.of(3, 5, 12, AWKWARD - 1, 2 * AWKWARD - 1)) {
            List<Guess> plain =
                    inductive.stream().filter(it -> awkwardness(it) <= most).toList();
            Set<Guess> rest = limit.hasPassed() || plain.size() == inductive.size()
                    ? inductive
                    : inductive(plain, Prover.Effort.QUICK, limit);
            if (rest.size() == inductive.size() || gives(rest, goals)) {
                return rest;
            }
        }
        return inductive;
    }

    /** Its size. An equation says more than a bound, and a bound on three variables, or a choice of cases, is hard to read. */
    private static int awkwardness(Guess guess) {
        int[] size = {0};
        guess.formula()
                .walk(part -> size[0] +=
                        part instanceof Expression.Length || (part instanceof Expression.Binary it && it.isLink())
                                ? 0
                                : 1);
        return main(guess) == Operator.EQUAL || guess.formula() instanceof Expression.Quantifier
                ? size[0] / 2
                : size[0]
                        + (main(guess) == Operator.OR
                                ? 2 * AWKWARD
                                : guess.formula().symbols().size() > 2 ? AWKWARD : 0);
    }

    private static @Nullable Operator main(Guess guess) {
        return Formulas.operator(guess.formula());
    }

    private boolean gives(Set<Guess> guesses, List<Condition> goals) {
        Map<Term, Term> fixed = conditions.relyingOn(guesses);
        return goals.stream()
                .allMatch(it -> prover.check(it.broken().replacing(fixed), Prover.Effort.QUICK) == Solver.Answer.UNSAT);
    }

    /** The guesses that the solver's proofs of the goals use, and those that the proofs of these use. */
    private Set<Guess> used(Set<Guess> inductive, List<Condition> goals, Deadline limit) {
        Map<Term, Guess> bySwitch = new LinkedHashMap<>();
        inductive.forEach(
                it -> bySwitch.put(Objects.requireNonNull(conditions.switches().get(it)), it));
        Set<Guess> used = new LinkedHashSet<>();
        Deque<Term> open = goals.stream().map(Condition::broken).collect(Collectors.toCollection(ArrayDeque::new));
        Map<Term, Term> fixed = conditions.relyingOn(inductive);
        fixed.keySet().removeAll(bySwitch.keySet());
        while (!open.isEmpty()) {
            Term formula = open.pop().replacing(fixed);
            List<Term> switches = Theory.FULL.view(formula).everything().stream()
                    .filter(bySwitch::containsKey)
                    .toList();
            if (prover.check(formula.replacing(conditions.relyingOn(used)), Prover.Effort.LINEAR)
                    == Solver.Answer.UNSAT) {
                continue;
            }
            List<Term> core =
                    !limit.hasPassed() && prover.check(formula, switches, Prover.Effort.QUICK) == Solver.Answer.UNSAT
                            ? prover.solver().core(switches)
                            : switches;
            for (Term on : core) {
                Guess guess = Objects.requireNonNull(bySwitch.get(on));
                if (used.add(guess)) {
                    // A new demand on a function's arguments also falls on the guesses that call it.
                    (guess.cut().kind() == Cut.Kind.ENTRY ? used : Set.of(guess))
                            .forEach(it -> open.addAll(waysToBreak(it)));
                }
            }
        }
        return inductive.stream().filter(used::contains).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private List<Term> waysToBreak(Guess guess) {
        return conditions.sites().stream()
                .filter(it -> it.broken().containsKey(guess))
                .map(it -> it.point()
                        .path()
                        .formula()
                        .and(Objects.requireNonNull(it.broken().get(guess))))
                .toList();
    }
}
