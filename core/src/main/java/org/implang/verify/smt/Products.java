package org.implang.verify.smt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What linear arithmetic can say of products of variables. Every lemma here is true of all integers. */
final class Products {
    private static final int MOST_MULTIPLES = 120;
    private static final int MOST_EQUATIONS = 400;
    private static final int MOST_COMPARED = 14;

    private Products() {}

    static boolean isProduct(Term term) {
        return term.is(Op.MULTIPLY)
                && !term.part(0).isConstant()
                && !term.part(1).isConstant();
    }

    /** The product as an uninterpreted function of its factors. */
    static Term abstracted(Term product) {
        return product(product.part(0), product.part(1));
    }

    private static Term product(Term a, Term b) {
        return a.terms().function("*", List.of(a, b), Sort.INT, null);
    }

    private static boolean isAbstract(Term term) {
        return term.is(Op.SYMBOL) && term.symbol().label().equals("*");
    }

    /**
     * A product with a factor x that is halved somewhere is written out with x = 2 * (x / 2) + x % 2, and likewise for other constant
     * divisors. One with the factor b^e is written out with b^e = b * b^(e - 1), if the formula has that equation.
     */
    static Term multiples(Term formula) {
        Terms terms = formula.terms();
        Set<Term> parts = formula.groundParts();
        Map<Term, List<Term>> others = new LinkedHashMap<>();
        for (Term product : parts.stream().filter(Products::isProduct).toList()) {
            List<Term> factors = factors(product);
            for (Term factor : new LinkedHashSet<>(factors)) {
                List<Term> rest = new ArrayList<>(factors);
                rest.remove(factor);
                others.computeIfAbsent(factor, _ -> new ArrayList<>())
                        .add(rest.stream().reduce(Term::times).orElseThrow());
            }
        }
        List<Term> facts = new ArrayList<>();
        for (Term part : others.isEmpty() ? Set.<Term>of() : parts) {
            if (part.is(Op.DIV)) {
                Term whole = part.part(0);
                Term sum = part.part(1).times(part).plus(terms.make(Op.MOD, whole, part.part(1)));
                Stream.of(whole, part)
                        .flatMap(it -> others.getOrDefault(it, List.of()).stream())
                        .distinct()
                        .forEach(by -> facts.add(by.times(whole).equalTo(by.times(sum))));
            } else if (part.is(Op.EQUAL)
                    && part.part(0).is(Op.SYMBOL)
                    && part.part(0).symbol().law() != null) {
                others.getOrDefault(part.part(0), List.of())
                        .forEach(by ->
                                facts.add(part.implies(by.times(part.part(0)).equalTo(by.times(part.part(1))))));
            }
        }
        return terms.all(facts.subList(0, Math.min(facts.size(), MOST_MULTIPLES)));
    }

    /**
     * The equations of a formula, each multiplied by what turns one of its monomials into a product that the formula has. This is one
     * step towards a Gröbner basis, and most turns of a loop that keeps a polynomial equation need no more.
     */
    static Term multiplesOfEquations(Term formula, Expansion expansion) {
        Set<Term> parts = formula.groundParts();
        List<List<Term>> products = parts.stream()
                .filter(Products::isProduct)
                .map(Products::factors)
                .toList();
        Set<Term> facts = new LinkedHashSet<>();
        for (Term part : parts) {
            if (part.is(Op.EQUAL) && part.part(0).sort().equals(Sort.INT)) {
                Term difference = part.part(0).minus(part.part(1));
                for (List<Term> monomial : expansion.polynomial(difference).keySet()) {
                    products.stream()
                            .flatMap(product -> quotient(product, monomial).stream())
                            .forEach(by -> facts.add(part.implies(
                                    expansion.of(by.times(difference)).equalTo(0))));
                }
            }
        }
        return formula.terms().all(facts.stream().limit(MOST_EQUATIONS).toList());
    }

    /** Empty unless the monomial has some of the product's factors, and no others. */
    private static Optional<Term> quotient(List<Term> product, List<Term> monomial) {
        List<Term> rest = new ArrayList<>(product);
        return !monomial.isEmpty() && monomial.stream().allMatch(rest::remove)
                ? rest.stream().reduce(Term::times)
                : Optional.empty();
    }

    private static List<Term> factors(Term term) {
        return isProduct(term)
                ? term.parts().stream().flatMap(it -> factors(it).stream()).toList()
                : List.of(term);
    }

    /** For a formula whose products have been {@linkplain #abstracted abstracted}. */
    static Term lemmas(Term formula) {
        List<Term> products =
                formula.everything().stream().filter(Products::isAbstract).toList();
        List<Term> facts = new ArrayList<>();
        for (Term product : products) {
            for (List<Term> factors : List.of(product.parts(), product.parts().reversed())) {
                addLemmas(product, factors.getFirst(), factors.getLast(), facts);
            }
        }
        for (Term one : products.size() <= MOST_COMPARED ? products : List.<Term>of()) {
            products.stream().filter(other -> other != one).forEach(other -> addOrder(one, other, facts));
        }
        return formula.terms().all(facts);
    }

    private static void addLemmas(Term p, Term a, Term b, List<Term> facts) {
        facts.addAll(List.of(
                p.equalTo(product(a, b)),
                a.equalTo(0).implies(p.equalTo(0)),
                a.equalTo(1).implies(p.equalTo(b)),
                a.atLeast(1).and(b.atLeast(0)).implies(b.atMost(p)),
                a.atLeast(2).and(b.atLeast(0)).implies(b.plus(b).atMost(p)),
                a.atLeast(0).not().and(b.atLeast(0)).implies(p.atMost(b.negated())),
                a.equalTo(b).implies(a.atMost(p).and(a.negated().atMost(p)))));
        if (isAbstract(a)) {
            // A loop that gathers a product moves one factor in each turn. Z3 sees that only by luck.
            facts.add(p.equalTo(product(a.part(0), product(a.part(1), b))));
            facts.add(p.equalTo(product(a.part(1), product(a.part(0), b))));
        }
    }

    /** If x is below y and c is not negative, then c * x + c is at most c * y. */
    private static void addOrder(Term one, Term other, List<Term> facts) {
        for (int i = 0; i < 2; i++) {
            int j = other.parts().indexOf(one.part(i));
            if (j >= 0) {
                Term common = one.part(i);
                facts.add(common.atLeast(0)
                        .and(one.part(1 - i).below(other.part(1 - j)))
                        .implies(one.plus(common).atMost(other)));
            }
        }
    }
}
