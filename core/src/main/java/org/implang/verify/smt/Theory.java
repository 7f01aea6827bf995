package org.implang.verify.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** How much of a formula the solver gets to see. The rest is abstracted to uninterpreted symbols. That only adds models, so an answer of "unsatisfiable" holds for the whole formula too. */
public enum Theory {
    /** Linear arithmetic alone. Each element, call, product and quantified formula is a variable. */
    NUMBERS,
    /** Also arrays and functions. The solver always answers, and soon. */
    LINEAR,
    FULL;

    /** The formula with the laws of its functions, as this theory sees it. */
    public Term view(Term formula) {
        Term whole = new Expansion(formula.terms()).of(formula.and(laws(formula)));
        if (this == FULL) {
            return whole;
        }
        Term abstracted = abstraction(whole, new HashMap<>());
        return abstracted.and(formula.terms()
                .all(abstracted.everything().stream()
                        .filter(Theory::isAbstractProduct)
                        .map(Theory::ofProducts)
                        .toList()));
    }

    /** Whether {@link #LINEAR} would see all of it. */
    public static boolean isLinear(Term formula) {
        return FULL.view(formula).everything().stream().noneMatch(it -> it.is(Op.FORALL) || isProduct(it));
    }

    private static boolean isProduct(Term term) {
        return term.is(Op.MULTIPLY)
                && !term.part(0).isConstant()
                && !term.part(1).isConstant();
    }

    private static Term laws(Term formula) {
        List<Term> laws = new ArrayList<>();
        for (Term term : formula.everything()) {
            Function<List<Term>, Term> law = term.is(Op.SYMBOL) ? term.symbol().law() : null;
            if (law != null) {
                laws.add(closed(term, law));
            }
        }
        return formula.terms().all(laws);
    }

    /** A law at arguments that a quantifier binds holds for all values of what it binds. */
    private static Term closed(Term call, Function<List<Term>, Term> law) {
        Terms terms = call.terms();
        Map<Term, Term> freed = new LinkedHashMap<>();
        call.everything().stream().filter(it -> it.is(Op.FORALL)).forEach(it -> freed.put(it.part(0), it.part(0)));
        List<Term> variables = call.everything().stream()
                .filter(it -> it.is(Op.SYMBOL) && it.symbol().number() < 0 && !freed.containsKey(it))
                .toList()
                .stream()
                .map(it -> freed.computeIfAbsent(it, _ -> terms.fresh("k", Sort.INT)))
                .toList();
        Term result = law.apply(call.replacing(freed).parts());
        for (Term variable : variables) {
            result = terms.forAll(variable, result);
        }
        return result;
    }

    private Term abstraction(Term term, Map<Term, Term> done) {
        Term result = done.get(term);
        if (result == null) {
            boolean beyondNumbers = term.is(Op.SELECT)
                    || isProduct(term)
                    || (term.is(Op.SYMBOL)
                            && !term.parts().isEmpty()
                            && !term.symbol().isRelation())
                    || (term.is(Op.EQUAL) && term.part(0).sort().depth() > 0);
            if (term.is(Op.FORALL) || (this == NUMBERS && beyondNumbers)) {
                result = term.terms().function("part " + term.id(), List.of(), term.sort(), null);
            } else {
                result = term.map(part -> abstraction(part, done));
                result = isProduct(result) ? product(result.part(0), result.part(1)) : result;
            }
            done.put(term, result);
        }
        return result;
    }

    private static Term product(Term a, Term b) {
        return a.terms().function("*", List.of(a, b), Sort.INT, null);
    }

    private static boolean isAbstractProduct(Term term) {
        return term.is(Op.SYMBOL) && term.symbol().label().equals("*");
    }

    /** What linear arithmetic can say of a product. */
    private static Term ofProducts(Term p) {
        Stream.Builder<Term> facts = Stream.builder();
        for (List<Term> factors : List.of(p.parts(), p.parts().reversed())) {
            Term a = factors.getFirst();
            Term b = factors.getLast();
            facts.add(p.equalTo(product(a, b)))
                    .add(a.equalTo(0).implies(p.equalTo(0)))
                    .add(a.equalTo(1).implies(p.equalTo(b)))
                    .add(a.atLeast(1).and(b.atLeast(0)).implies(b.atMost(p)))
                    .add(a.equalTo(b).implies(a.atMost(p).and(a.negated().atMost(p))));
            if (isAbstractProduct(a)) {
                // A loop that gathers a product moves one factor in each turn. Z3 sees that only by luck.
                facts.add(p.equalTo(product(a.part(0), product(a.part(1), b))))
                        .add(p.equalTo(product(a.part(1), product(a.part(0), b))));
            }
        }
        return p.terms().all(facts.build().toList());
    }
}
