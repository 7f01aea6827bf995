package org.implang.verify.smt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * How much of a formula the solver gets to see. Each view only adds what is true, and abstracts the rest to uninterpreted symbols. So an
 * answer of "unsatisfiable" holds for the whole formula too.
 */
public enum Theory {
    /** Linear arithmetic alone. Each element, call, product and quantified formula is a variable. */
    NUMBERS,
    /** Also arrays, functions, and some instances of each quantifier. The solver always answers, and soon. */
    LINEAR,
    /** Also multiples of the equations, with each product still a mere symbol. */
    ALGEBRAIC,
    /** Also products of variables. */
    NONLINEAR,
    /** Also the quantifiers themselves. */
    FULL;

    /** The formula with the laws of its functions, as this theory sees it. */
    public Term view(Term formula) {
        return view(formula, _ -> false);
    }

    /**
     * The same, where the quantifiers that the predicate picks share their witnesses. That is right only if any one of them is enough to
     * satisfy the formula, so no proof may rest on it.
     */
    public Term view(Term formula, Predicate<Term> sharesWitness) {
        Expansion expansion = new Expansion(formula.terms());
        Term whole = expansion.of(
                this == FULL || this == NUMBERS
                        ? formula.and(Laws.forAllArguments(formula))
                        : Instances.of(formula, expansion, sharesWitness));
        if (this == FULL) {
            return whole;
        }
        Term known = this == NUMBERS ? whole : whole.and(expansion.of(Products.multiples(whole)));
        Term abstracted = abstraction(known, new HashMap<>());
        if (this == NONLINEAR) {
            return abstracted;
        }
        Term multiples = this == ALGEBRAIC
                ? abstraction(Products.multiplesOfEquations(known, expansion), new HashMap<>())
                : formula.terms().truth(true);
        return abstracted.and(Products.lemmas(abstracted)).and(multiples);
    }

    /** Whether {@link #LINEAR} would see all of it, so that a model of that view is one of the formula. */
    public static boolean isLinear(Term formula) {
        return !hasQuantifiers(formula) && !hasProducts(formula);
    }

    public static boolean hasQuantifiers(Term formula) {
        return formula.and(Laws.forAllArguments(formula)).everything().stream().anyMatch(it -> it.is(Op.FORALL));
    }

    public static boolean hasProducts(Term formula) {
        return FULL.view(formula).everything().stream().anyMatch(Products::isProduct);
    }

    private Term abstraction(Term term, Map<Term, Term> done) {
        Term result = done.get(term);
        if (result == null) {
            boolean beyondNumbers = term.is(Op.SELECT)
                    || Products.isProduct(term)
                    || (term.is(Op.SYMBOL)
                            && !term.parts().isEmpty()
                            && !term.symbol().isRelation())
                    || (term.is(Op.EQUAL) && term.part(0).sort().depth() > 0);
            if (term.is(Op.FORALL) || (this == NUMBERS && beyondNumbers)) {
                result = term.terms().function("part " + term.id(), List.of(), term.sort(), null);
            } else {
                result = term.map(part -> abstraction(part, done));
                result = this != NONLINEAR && Products.isProduct(result) ? Products.abstracted(result) : result;
            }
            done.put(term, result);
        }
        return result;
    }
}
