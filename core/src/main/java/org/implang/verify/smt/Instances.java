package org.implang.verify.smt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Adds to a formula what its quantifiers say of the indices in it. A quantifier that is false has a witness, and one that is true holds
 * of each index, so everything added is true, and the quantifiers can then be taken for mere booleans. For most claims about arrays that
 * is enough (Bradley, Manna and Sipma), and unlike a solver's own search it ends, with a model if there is no proof.
 */
final class Instances {
    private static final int ROUNDS = 2;
    private static final int MOST_INSTANCES = 1_500;

    /** A later round has the indices that the instances have brought, and is made only while there are few. */
    private static final int FEW_INSTANCES = 120;

    private record Occurrence(Term formula, boolean mayBeTrue) {}

    private final Terms terms;
    private final Expansion expansion;
    private final Predicate<Term> sharesWitness;
    private final Laws laws = new Laws();
    private final List<Term> facts = new ArrayList<>();
    private final Set<Occurrence> seen = new HashSet<>();
    private final Set<Term> indices = new LinkedHashSet<>();
    private final Set<Term> witnesses = new LinkedHashSet<>();

    /** The quantifiers that the formula may need to be true, each with the values that it has been given. */
    private final Map<Term, Set<Term>> universals = new LinkedHashMap<>();

    private int made;

    private Instances(Terms terms, Expansion expansion, Predicate<Term> sharesWitness) {
        this.terms = terms;
        this.expansion = expansion;
        this.sharesWitness = sharesWitness;
    }

    static Term of(Term formula, Expansion expansion, Predicate<Term> sharesWitness) {
        Instances instances = new Instances(formula.terms(), expansion, sharesWitness);
        instances.add(formula, -1);
        for (int round = 0; round < ROUNDS && (round == 0 || instances.made < FEW_INSTANCES); round++) {
            instances.instantiate();
        }
        return formula.terms().all(instances.facts);
    }

    /** {@code shared} is how many shared witnesses stand for the quantifiers around this fact, or -1 if it has none. */
    private void add(Term fact, int shared) {
        Term known = fact.and(laws.ofGroundTerms(fact));
        facts.add(known);
        visit(known, true, shared);
    }

    private void visit(Term term, boolean mayBeTrue, int shared) {
        if (term.parts().isEmpty() || !seen.add(new Occurrence(term, mayBeTrue))) {
            return;
        }
        switch (term.op()) {
            case NOT -> visit(term.part(0), !mayBeTrue, shared);
            case AND, OR -> term.parts().forEach(it -> visit(it, mayBeTrue, shared));
            case IMPLIES -> {
                visit(term.part(0), !mayBeTrue, shared);
                visit(term.part(1), mayBeTrue, shared);
            }
            case FORALL -> quantifier(term, mayBeTrue, shared);
            default -> {
                if (term.is(Op.SELECT) || term.is(Op.STORE)) {
                    indices.add(expansion.of(term.part(1)));
                }
                for (Term part : term.parts()) {
                    visit(part, true, shared);
                    visit(part, false, shared);
                }
            }
        }
    }

    private void quantifier(Term all, boolean mayBeTrue, int shared) {
        if (mayBeTrue) {
            universals.put(all, new HashSet<>());
            return;
        }
        boolean shares = shared >= 0 || sharesWitness.test(all);
        Term witness = terms.witness(shares ? (Object) Math.max(0, shared) : all);
        witnesses.add(witness);
        Term refuted = all.instance(witness).not();
        Term known = refuted.and(laws.ofGroundTerms(refuted));
        facts.add(all.or(known));
        visit(known, true, shares ? Math.max(0, shared) + 1 : -1);
    }

    /** The quantifiers that instances bring to light are given the same values in turn. */
    private void instantiate() {
        List<Term> knownIndices = List.copyOf(indices);
        List<Term> knownWitnesses = List.copyOf(witnesses);
        for (int done = 0; done < universals.size(); ) {
            List<Term> next = universals.keySet().stream().skip(done).toList();
            done = universals.size();
            for (Term all : next) {
                for (Term value : values(all, knownIndices, knownWitnesses)) {
                    if (made < MOST_INSTANCES
                            && Objects.requireNonNull(universals.get(all)).add(value)) {
                        made++;
                        Term instance = all.instance(value);
                        Term known = instance.and(laws.ofGroundTerms(instance));
                        facts.add(all.implies(known));
                        visit(known, true, -1);
                    }
                }
            }
        }
    }

    /** The values that make one of its indices a known one. If it has no index, those near a witness. The ends of its range count too. */
    private Set<Term> values(Term all, List<Term> knownIndices, List<Term> knownWitnesses) {
        Term bound = all.part(0);
        Set<Term> values = new LinkedHashSet<>();
        Set<Term> patterns = new LinkedHashSet<>();
        for (Term part : all.part(1).everything()) {
            if (part.is(Op.SELECT) && mentions(part.part(1), bound) && isGroundBut(part.part(1), bound)) {
                patterns.add(expansion.of(part.part(1)));
            }
        }
        for (Term pattern : patterns) {
            Term offset = expansion.of(pattern.minus(bound));
            Term mirror = expansion.of(pattern.plus(bound));
            for (Term index : knownIndices) {
                values.add(
                        !mentions(offset, bound)
                                ? index.minus(offset)
                                : !mentions(mirror, bound) ? mirror.minus(index) : index);
            }
        }
        Term one = terms.number(1);
        for (Term witness : knownWitnesses) {
            values.add(witness);
            values.addAll(
                    patterns.isEmpty() && hasLaws(all) ? List.of(witness.plus(one), witness.minus(one)) : List.of());
        }
        values.addAll(patterns.isEmpty() ? knownIndices : List.of());
        for (Term limit : all.part(1).is(Op.IMPLIES) ? all.part(1).part(0).everything() : Set.<Term>of()) {
            if (limit.is(Op.AT_MOST) && limit.part(1) == bound && isGroundBut(limit.part(0), one)) {
                values.add(limit.part(0));
            } else if (limit.is(Op.LESS)
                    && limit.part(0) == bound
                    && isGroundBut(limit.part(1), one)
                    && !(patterns.isEmpty() && hasLaws(all))) {
                values.add(limit.part(1).minus(one));
            }
        }
        return values.stream().map(expansion::of).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static boolean hasLaws(Term all) {
        return all.everything().stream()
                .anyMatch(it -> it.is(Op.SYMBOL) && it.symbol().law() != null);
    }

    private static boolean mentions(Term term, Term variable) {
        return term.everything().contains(variable);
    }

    private static boolean isGroundBut(Term term, Term variable) {
        return term.everything().stream().noneMatch(it -> it.isBound() && it != variable);
    }
}
