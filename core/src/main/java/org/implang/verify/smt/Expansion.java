package org.implang.verify.smt;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Multiplies out the sums in a term. Most identities of polynomials then need no more than linear arithmetic. */
public final class Expansion {
    private static final int MOST_MONOMIALS = 100;
    private static final Comparator<Term> BY_AGE = Comparator.comparingInt(Term::id);

    private final Terms terms;
    private final Map<Term, Term> expanded = new HashMap<>();

    private final Map<Term, Map<List<Term>, BigInteger>> polynomials = new HashMap<>();

    /** How many more products may be split at an {@code ite}. Each split doubles the size of a product. */
    private int splitsLeft = 2_000;

    public Expansion(Terms terms) {
        this.terms = terms;
    }

    public Term of(Term term) {
        Term result = expanded.get(term);
        if (result == null) {
            result = isArithmetic(term) ? sum(polynomial(term)) : term.map(this::of);
            expanded.put(term, result);
        }
        return result;
    }

    private static boolean isArithmetic(Term term) {
        return term.is(Op.ADD) || term.is(Op.SUBTRACT) || term.is(Op.MULTIPLY);
    }

    /** It maps the factors of each monomial to its coefficient. */
    public Map<List<Term>, BigInteger> polynomial(Term term) {
        Map<List<Term>, BigInteger> result = polynomials.get(term);
        if (result == null) {
            result = isArithmetic(term) ? combine(term) : single(of(term));
            polynomials.put(term, result);
        }
        return result;
    }

    private static Map<List<Term>, BigInteger> single(Term term) {
        return term.is(Op.NUMBER) ? Map.of(List.of(), term.number()) : Map.of(List.of(term), BigInteger.ONE);
    }

    private Map<List<Term>, BigInteger> combine(Term term) {
        Map<List<Term>, BigInteger> left = polynomial(term.part(0));
        Map<List<Term>, BigInteger> right = polynomial(term.part(1));
        if (left.size() * right.size() > MOST_MONOMIALS || size(left) + size(right) > MOST_MONOMIALS) {
            return single(terms.make(term.op(), sum(left), sum(right)));
        } else if (term.is(Op.MULTIPLY)) {
            return product(left, right);
        }
        Map<List<Term>, BigInteger> result = new LinkedHashMap<>(left);
        right.forEach(
                (factors, times) -> result.merge(factors, term.is(Op.ADD) ? times : times.negate(), BigInteger::add));
        return result;
    }

    /** Repeated squaring must not go on for ever, in the degree or in the coefficient. */
    private static int size(Map<List<Term>, BigInteger> polynomial) {
        return polynomial.entrySet().stream()
                .mapToInt(it -> it.getKey().size() + it.getValue().bitLength() / Long.SIZE)
                .max()
                .orElse(0);
    }

    private static Map<List<Term>, BigInteger> product(
            Map<List<Term>, BigInteger> left, Map<List<Term>, BigInteger> right) {
        Map<List<Term>, BigInteger> result = new LinkedHashMap<>();
        left.forEach((some, m) -> right.forEach((others, n) -> result.merge(
                Stream.concat(some.stream(), others.stream()).sorted(BY_AGE).toList(),
                m.multiply(n),
                BigInteger::add)));
        return result;
    }

    private Term sum(Map<List<Term>, BigInteger> polynomial) {
        return polynomial.entrySet().stream()
                .filter(it -> it.getValue().signum() != 0)
                .map(it -> terms.number(it.getValue()).times(monomial(it.getKey())))
                .sorted(BY_AGE)
                .reduce(terms.number(0), Term::plus);
    }

    private Term monomial(List<Term> factors) {
        for (Term factor : factors) {
            if (factors.size() > 1 && factor.is(Op.ITE) && splitsLeft-- > 0) {
                List<Term> others = new ArrayList<>(factors);
                others.remove(factor);
                Map<List<Term>, BigInteger> rest = Map.of(others, BigInteger.ONE);
                return factor.part(0)
                        .choose(
                                sum(product(polynomial(factor.part(1)), rest)),
                                sum(product(polynomial(factor.part(2)), rest)));
            }
        }
        return factors.stream().reduce(terms.number(1), Term::times);
    }
}
