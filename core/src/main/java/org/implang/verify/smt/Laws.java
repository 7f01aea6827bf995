package org.implang.verify.smt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** What holds of the functions in a formula, at the arguments that they have there. */
public final class Laws {
    /** A definition mentions further calls, whose definitions are added too, up to this depth. */
    private static final int UNFOLDINGS = 2;

    /** At constant arguments it is unfolded further, up to this many times in all. */
    private static final int CONSTANT_UNFOLDINGS = 300;

    private static final int MOST_POWERS = 12;

    private final Set<Term> done = new HashSet<>();
    private final List<Term> powers = new ArrayList<>();
    private int constantUnfoldings;

    /** The laws for all of a formula. One at arguments that a quantifier binds holds for all values of what it binds. */
    static Term forAllArguments(Term formula) {
        return new Laws().of(formula, Term::everything, 0);
    }

    /** The laws that have not been given before, for the terms outside any quantifier. */
    Term ofGroundTerms(Term formula) {
        return of(formula, Term::groundParts, 0);
    }

    /** The definitions of the program's own functions that a formula needs first. */
    public static List<Term> definitionsIn(Term formula) {
        return formula.everything().stream()
                .filter(it -> it.is(Op.SYMBOL) && it.symbol().kind() == SmtSymbol.Kind.DEFINITION)
                .map(Laws::closed)
                .toList();
    }

    private Term of(Term formula, Function<Term, Set<Term>> parts, int depth) {
        List<Term> laws = new ArrayList<>();
        List<Term> definitions = new ArrayList<>();
        for (Term term : parts.apply(formula)) {
            if (!term.is(Op.SYMBOL) || term.symbol().law() == null || done.contains(term)) {
                continue;
            }
            if (term.symbol().kind() != SmtSymbol.Kind.DEFINITION) {
                done.add(term);
                laws.add(closed(term));
                laws.add(
                        term.symbol().label().equals("^") && isGround(term)
                                ? againstOtherPowers(term)
                                : term.terms().truth(true));
            } else if (depth < UNFOLDINGS || (isConstantCall(term) && constantUnfoldings++ < CONSTANT_UNFOLDINGS)) {
                done.add(term);
                definitions.add(closed(term));
            }
        }
        laws.addAll(definitions);
        if (!definitions.isEmpty()) {
            laws.add(of(formula.terms().all(definitions), parts, depth + 1));
        }
        return formula.terms().all(laws);
    }

    /** The cells of an array never count as constant, so its length stands for it. */
    private static boolean isConstantCall(Term call) {
        return call.parts().stream().allMatch(it -> it.isConstant() || it.sort().depth() > 0);
    }

    private static boolean isGround(Term term) {
        return term.everything().stream().noneMatch(Term::isBound);
    }

    /** Powers of one base grow with their exponents. */
    private Term againstOtherPowers(Term power) {
        List<Term> facts = new ArrayList<>();
        Term base = power.part(0);
        for (Term other : powers.subList(0, Math.min(powers.size(), MOST_POWERS))) {
            for (List<Term> pair : other.part(0) == base
                    ? List.of(List.of(power, other), List.of(other, power))
                    : List.<List<Term>>of()) {
                Term less = pair.getFirst();
                Term more = pair.getLast();
                facts.add(base.atLeast(1)
                        .and(less.part(1).within(power.terms().number(0), more.part(1)))
                        .implies(base.times(less).atMost(more)));
            }
        }
        powers.add(power);
        return power.terms().all(facts);
    }

    private static Term closed(Term call) {
        Terms terms = call.terms();
        Map<Term, Term> freed = new LinkedHashMap<>();
        call.everything().stream().filter(it -> it.is(Op.FORALL)).forEach(it -> freed.put(it.part(0), it.part(0)));
        List<Term> variables = new ArrayList<>();
        for (Term part : call.everything()) {
            if (part.isBound() && !freed.containsKey(part)) {
                variables.add(terms.fresh("k", Sort.INT));
                freed.put(part, variables.getLast());
            }
        }
        Term result = Objects.requireNonNull(call.symbol().law())
                .apply(call.replacing(freed).parts());
        for (Term variable : variables) {
            result = terms.forAll(variable, result);
        }
        return result;
    }
}
