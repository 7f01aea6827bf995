package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.implang.verify.conditions.Command;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Prover;
import org.implang.verify.smt.Solver;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.implang.verify.smt.Theory;
import org.implang.verify.translation.Claim;
import org.implang.verify.translation.Condition;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Proposal;

/** Flanagan and Leino's way to the largest inductive set of proposals: assume them all, drop each that then fails, and repeat. */
public final class Houdini {
    /** Once the solver has given up on this many formulas, it is asked only linear ones. */
    private static final int PATIENCE = 25;

    /** A point where proposals must hold. For each, the formula that says that it does not. */
    record Site(Term path, Map<Proposal, Term> broken) {}

    private final Conditions conditions;
    private final Prover prover;
    private final List<Site> sites;

    /** The answers so far. Most questions come again in the last round, in which nothing changes. */
    private final Map<List<Object>, Boolean> refuted = new HashMap<>();

    private int undecided;

    /** The conditions must be {@linkplain Problem#tentative tentative}. */
    public Houdini(Conditions conditions, Prover prover) {
        this.conditions = conditions;
        this.prover = prover;
        IdentityHashMap<Command, Site> byMark = new IdentityHashMap<>();
        this.sites = new ArrayList<>();
        for (Condition condition : conditions.checks()) {
            Claim.Check check = Objects.requireNonNull(condition.claim().check());
            if (!(check.proposal() instanceof Proposal.Measure)) {
                Site site = byMark.computeIfAbsent(check.site().mark(), _ -> {
                    sites.add(new Site(conditions.pathTo(check.site()), new LinkedHashMap<>()));
                    return sites.getLast();
                });
                site.broken.merge(check.proposal(), condition.brokenSince(site.path), Term::or);
            }
        }
    }

    Conditions conditions() {
        return conditions;
    }

    Prover prover() {
        return prover;
    }

    List<Site> sites() {
        return sites;
    }

    /** The largest subset that is inductive. Measures, and those that are known to hold, are left in and are not checked. */
    public Set<Proposal> inductive(
            Collection<? extends Proposal> proposals, Set<Proposal> known, Prover.Effort effort) {
        Set<Proposal> alive = new LinkedHashSet<>(proposals);
        alive.retainAll(conditions.switches().keySet());
        undecided = 0;
        // Linear questions are cheap, and what they leave makes the others smaller.
        for (boolean plainOnly : List.of(true, false)) {
            for (int i = 0, quiet = 0; quiet < sites.size(); i = (i + 1) % sites.size()) {
                quiet = alive.removeAll(broken(sites.get(i), alive, known, effort, plainOnly)) ? 0 : quiet + 1;
            }
        }
        return alive;
    }

    private Set<Proposal> broken(
            Site site, Set<Proposal> alive, Set<Proposal> known, Prover.Effort effort, boolean plainOnly) {
        Map<Term, Term> fixed = conditions.relyingOn(alive);
        Term path = site.path.replacing(fixed);
        Map<Proposal, Term> open = new LinkedHashMap<>(site.broken);
        open.keySet().removeIf(it -> !alive.contains(it) || known.contains(it));
        open.replaceAll((_, broken) -> broken.replacing(fixed));
        open.values().removeIf(it -> it.is(Op.FALSE) || Boolean.TRUE.equals(refuted.get(List.of(path, it))));
        Set<Proposal> broken = new LinkedHashSet<>();
        for (List<Proposal> suspects = suspects(path, open); !suspects.isEmpty(); suspects = suspects(path, open)) {
            for (Proposal suspect : suspects) {
                Term way = Objects.requireNonNull(open.remove(suspect));
                Term formula = path.and(way);
                if (effort == Prover.Effort.LINEAR || !mayDependOnMore(formula, way, effort)) {
                    broken.add(suspect);
                } else if (!plainOnly && refutes(formula, effort)) {
                    refuted.put(List.of(path, way), true);
                } else if (!plainOnly) {
                    broken.add(suspect);
                }
            }
        }
        open.values().forEach(it -> refuted.put(List.of(path, it), true));
        return broken;
    }

    /** Whether more than the linear view might show that the formula has no model. */
    private static boolean mayDependOnMore(Term formula, Term way, Prover.Effort effort) {
        return Theory.hasProducts(formula) || (effort != Prover.Effort.QUICK && Theory.hasQuantifiers(way));
    }

    private boolean refutes(Term formula, Prover.Effort effort) {
        Solver.Answer answer = undecided < PATIENCE ? prover.beyondLinear(formula, effort) : Solver.Answer.UNKNOWN;
        undecided += answer == Solver.Answer.UNKNOWN ? 1 : 0;
        return answer == Solver.Answer.UNSAT;
    }

    /** Some proposals that one state breaks, as far as the linear view can tell. None if no state breaks any. */
    private List<Proposal> suspects(Term path, Map<Proposal, Term> open) {
        Terms terms = conditions.terms();
        List<Proposal> proposals = List.copyOf(open.keySet());
        List<Term> ways = List.copyOf(open.values());
        List<Term> marks = IntStream.range(0, ways.size())
                .mapToObj(i -> terms.function("breaks " + i, List.of(), Sort.BOOL, null))
                .toList();
        // A mark is tied to its formula both ways only where that is exact, so that one model condemns many.
        Term marked = terms.all(IntStream.range(0, ways.size())
                .mapToObj(i -> Theory.hasQuantifiers(ways.get(i))
                        ? marks.get(i).implies(ways.get(i))
                        : marks.get(i).equalTo(ways.get(i)))
                .toList());
        Set<Term> known = path.everything();
        Term view = Theory.LINEAR.view(path.and(terms.any(marks)).and(marked), it -> !known.contains(it));
        Solver.Answer answer = prover.linearly(view, List.of());
        if (answer == Solver.Answer.UNSAT) {
            return List.of();
        }
        List<Object> values = answer == Solver.Answer.SAT ? prover.solver().values(marks) : List.of();
        return values.contains(true)
                ? IntStream.range(0, values.size())
                        .filter(i -> values.get(i).equals(true))
                        .mapToObj(proposals::get)
                        .toList()
                : proposals.stream()
                        .filter(it ->
                                !prover.refutes(path.and(Objects.requireNonNull(open.get(it))), Prover.Effort.LINEAR))
                        .toList();
    }
}
