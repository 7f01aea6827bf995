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
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;
import org.implang.verify.smt.Prover;
import org.implang.verify.smt.Term;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Cut;
import org.implang.verify.translation.Proposal;
import org.jspecify.annotations.Nullable;

/** Cuts an inductive set of proposals down to a small part that reads well, is inductive too, and still gives the goals. */
public final class Pruning {
    private static final int AWKWARD = 1_000;

    /** Each proposal of a set no larger than this is tried without. */
    private static final int MOST_TRIED = 24;

    private final Houdini houdini;
    private final Conditions conditions;
    private final Prover prover;
    private final List<Condition> goals;
    private final Prover.Effort effort;

    private Pruning(Houdini houdini, List<Condition> goals, Prover.Effort effort) {
        this.houdini = houdini;
        this.conditions = houdini.conditions();
        this.prover = houdini.prover();
        this.goals = goals;
        this.effort = effort;
    }

    /** The effort is the one with which the set has been found. Measures are all kept. */
    public static Set<Proposal> needed(
            Houdini houdini, Set<Proposal> inductive, List<Condition> goals, Prover.Effort effort) {
        return new Pruning(houdini, goals, effort).needed(inductive);
    }

    private Set<Proposal> needed(Set<Proposal> inductive) {
        Set<Proposal> plain = plainest(inductive);
        Set<Proposal> used = used(plain);
        // An equation may do the work of several bounds.
        Set<Symbol> names = used.stream().flatMap(it -> symbols(it).stream()).collect(Collectors.toSet());
        Set<Proposal> kept = houdini.inductive(
                plain.stream()
                        .filter(it -> used.contains(it)
                                || (main(it) == Operator.EQUAL
                                        && awkwardness(it) <= 3
                                        && names.containsAll(symbols(it))))
                        .toList(),
                used,
                effort);
        kept = kept.containsAll(used) ? kept : used;
        for (Proposal proposal : kept.stream()
                .filter(Proposal.Fact.class::isInstance)
                .sorted(Comparator.comparingInt(Pruning::awkwardness).reversed())
                .limit(MOST_TRIED)
                .toList()) {
            Set<Proposal> without = new LinkedHashSet<>(kept);
            if (without.remove(proposal) && gives(without)) {
                Set<Proposal> rest = houdini.inductive(without, Set.of(), effort);
                kept = rest.size() == without.size() || gives(rest) ? rest : kept;
            }
        }
        return kept;
    }

    /** The solver takes whatever it is offered, so it is first offered only what reads well. */
    private Set<Proposal> plainest(Set<Proposal> inductive) {
        int tried = -1;
        for (int most : List.of(3, 5, 12, AWKWARD - 1, 2 * AWKWARD - 1)) {
            List<Proposal> plain =
                    inductive.stream().filter(it -> awkwardness(it) <= most).toList();
            if (plain.size() == inductive.size()) {
                break;
            } else if (plain.size() > tried && gives(plain)) {
                Set<Proposal> rest = houdini.inductive(plain, Set.of(), effort);
                if (rest.size() == plain.size() || gives(rest)) {
                    return rest;
                }
            }
            tried = plain.size();
        }
        return inductive;
    }

    /** Its size. An equation says more than a bound, and a bound on three variables, or a choice of cases, is hard to read. */
    private static int awkwardness(Proposal proposal) {
        if (!(proposal instanceof Proposal.Fact(Cut _, Expression formula))) {
            return 0;
        }
        int[] size = {0};
        formula.walk(part -> size[0] +=
                part instanceof Expression.Length || (part instanceof Expression.Binary it && it.isLink()) ? 0 : 1);
        return main(proposal) == Operator.EQUAL || formula instanceof Expression.Quantifier
                ? size[0] / 2
                : size[0]
                        + (main(proposal) == Operator.OR
                                ? 2 * AWKWARD
                                : formula.symbols().size() > 2 ? AWKWARD : 0);
    }

    private static @Nullable Operator main(Proposal proposal) {
        return proposal instanceof Proposal.Fact it ? Formulas.operator(it.formula()) : null;
    }

    private static Set<Symbol> symbols(Proposal proposal) {
        return proposal instanceof Proposal.Fact it ? it.formula().symbols() : Set.of();
    }

    private boolean gives(Collection<Proposal> proposals) {
        Map<Term, Term> fixed = conditions.relyingOn(proposals);
        return goals.stream().allMatch(it -> prover.refutes(it.broken().replacing(fixed), effort));
    }

    /** The proposals that the solver's proofs of the goals use, and those that the proofs of these use. */
    private Set<Proposal> used(Set<Proposal> inductive) {
        Map<Term, Proposal> bySwitch = new LinkedHashMap<>();
        Set<Proposal> used = new LinkedHashSet<>();
        inductive.forEach(it -> {
            if (it instanceof Proposal.Measure) {
                used.add(it);
            } else {
                bySwitch.put(Objects.requireNonNull(conditions.switches().get(it)), it);
            }
        });
        Deque<Term> open = goals.stream().map(Condition::broken).collect(Collectors.toCollection(ArrayDeque::new));
        Map<Term, Term> dropped = conditions.relyingOn(inductive);
        dropped.keySet().removeAll(bySwitch.keySet());
        while (!open.isEmpty()) {
            Term formula = open.pop().replacing(dropped);
            if (prover.refutes(formula.replacing(conditions.relyingOn(used)), Prover.Effort.LINEAR)) {
                continue;
            }
            List<Term> switches =
                    formula.everything().stream().filter(bySwitch::containsKey).toList();
            for (Term on : prover.core(formula, switches, effort)) {
                Proposal proposal = Objects.requireNonNull(bySwitch.get(on));
                if (used.add(proposal)) {
                    // A new demand on a function's arguments also falls on the proposals that call it.
                    (proposal.cut().kind() == Cut.Kind.ENTRY ? used : Set.of(proposal))
                            .forEach(it -> open.addAll(waysToBreak(it)));
                }
            }
        }
        return inductive.stream().filter(used::contains).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private List<Term> waysToBreak(Proposal proposal) {
        return houdini.sites().stream()
                .flatMap(site -> Stream.ofNullable(site.broken().get(proposal)).map(site.path()::and))
                .toList();
    }
}
