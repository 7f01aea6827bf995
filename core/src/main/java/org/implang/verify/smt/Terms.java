package org.implang.verify.smt;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes terms, each only once, and works out what needs no solver: {@code 1 + 2}, {@code true and p}. */
public final class Terms {
    /** Larger products are left as they are written. */
    private static final int BITS_WORTH_FOLDING = 1 << 14;

    private record Key(Op op, List<Term> parts, @Nullable Object payload) {}

    private final Map<Key, Term> made = new HashMap<>();
    private final Map<List<Object>, SmtSymbol> functions = new HashMap<>();
    private int symbols;

    public Term truth(boolean value) {
        return intern(value ? Op.TRUE : Op.FALSE, List.of(), Sort.BOOL, null);
    }

    public Term number(long value) {
        return number(BigInteger.valueOf(value));
    }

    public Term number(BigInteger value) {
        return intern(Op.NUMBER, List.of(), Sort.INT, value);
    }

    /** Zero, false, or an array of those. */
    public Term blank(Sort sort) {
        return sort.depth() > 0 ? make(Op.FILLED, blank(sort.element())) : sort.ofTruths() ? truth(false) : number(0);
    }

    /** A variable that no term has yet. */
    public Term fresh(String label, Sort sort) {
        return apply(new SmtSymbol(symbols++, label, List.of(), sort, SmtSymbol.Kind.PLAIN, null), List.of());
    }

    /** A function at some arguments. Functions of one label and of the same sorts are one. */
    public Term function(String label, List<Term> arguments, Sort sort, @Nullable Function<List<Term>, Term> law) {
        return function(label, label, arguments, sort, law);
    }

    /** The same for functions that are shown with one label, and are told apart by something else. */
    public Term function(
            String label, Object identity, List<Term> arguments, Sort sort, @Nullable Function<List<Term>, Term> law) {
        return function(label, identity, arguments, sort, SmtSymbol.Kind.PLAIN, law);
    }

    /** A relation for Horn clauses to define, at some arguments. */
    public Term relation(Object identity, List<Term> arguments) {
        return function("relation", identity, arguments, Sort.BOOL, SmtSymbol.Kind.RELATION, null);
    }

    /** A predicate whose law defines a function of the program. */
    public Term definition(String label, Object identity, List<Term> arguments, Function<List<Term>, Term> law) {
        return function(label, identity, arguments, Sort.BOOL, SmtSymbol.Kind.DEFINITION, law);
    }

    /** An integer of which nothing is known. It is the same one each time that it is asked for. */
    public Term witness(Object identity) {
        return function("k", List.of("witness", identity), List.of(), Sort.INT, null);
    }

    private Term function(
            String label,
            Object identity,
            List<Term> arguments,
            Sort sort,
            SmtSymbol.Kind kind,
            @Nullable Function<List<Term>, Term> law) {
        List<Sort> parameters = arguments.stream().map(Term::sort).toList();
        return apply(
                functions.computeIfAbsent(
                        List.of(label, identity, parameters, sort),
                        _ -> new SmtSymbol(symbols++, label, parameters, sort, kind, law)),
                arguments);
    }

    Term apply(SmtSymbol symbol, List<Term> arguments) {
        return intern(Op.SYMBOL, arguments, symbol.sort(), symbol);
    }

    /** The bound variable is named by the body's height, so that formulas which differ only in such names are the same term. */
    public Term forAll(Term variable, Term body) {
        Term bound = apply(
                new SmtSymbol(-1 - body.height(), "k", List.of(), Sort.INT, SmtSymbol.Kind.PLAIN, null), List.of());
        return make(Op.FORALL, bound, body.replacing(new HashMap<>(Map.of(variable, bound))));
    }

    public Term all(List<Term> formulas) {
        return make(Op.AND, formulas);
    }

    public Term any(List<Term> formulas) {
        return make(Op.OR, formulas);
    }

    public Term make(Op op, Term... parts) {
        return make(op, List.of(parts));
    }

    public Term make(Op op, List<Term> parts) {
        if (op == Op.AND || op == Op.OR) {
            return junction(op, parts);
        }
        Term folded = fold(op, parts.getFirst(), parts.get(Math.min(1, parts.size() - 1)), parts.getLast());
        Sort sort =
                switch (op) {
                    case ADD, SUBTRACT, MULTIPLY, DIV, MOD -> Sort.INT;
                    case ITE -> parts.getLast().sort();
                    case SELECT -> parts.getFirst().sort().element();
                    case STORE -> parts.getFirst().sort();
                    case FILLED -> parts.getFirst().sort().array();
                    default -> Sort.BOOL;
                };
        return folded != null ? folded : intern(op, parts, sort, null);
    }

    private Term junction(Op op, List<Term> parts) {
        Term neutral = truth(op == Op.AND);
        Set<Term> kept = new LinkedHashSet<>(parts);
        kept.remove(neutral);
        for (Term part : kept) {
            if (part.isConstant() || (part.is(Op.NOT) && kept.contains(part.part(0)))) {
                return truth(op == Op.OR);
            }
        }
        return kept.isEmpty()
                ? neutral
                : kept.size() == 1 ? kept.iterator().next() : intern(op, List.copyOf(kept), Sort.BOOL, null);
    }

    private @Nullable Term fold(Op op, Term a, Term b, Term c) {
        boolean numbers = a.is(Op.NUMBER) && b.is(Op.NUMBER);
        return switch (op) {
            case NOT -> a.isConstant() ? truth(a.is(Op.FALSE)) : a.is(Op.NOT) ? a.part(0) : null;
            case IMPLIES -> a.isConstant() || b.isConstant() || a == b ? a.not().or(b) : null;
            case ITE -> choice(a, b, c);
            case EQUAL -> a == b || (a.isConstant() && b.isConstant()) ? truth(a == b) : null;
            case LESS -> numbers ? truth(a.number().compareTo(b.number()) < 0) : null;
            case AT_MOST -> numbers ? truth(a.number().compareTo(b.number()) <= 0) : null;
            case ADD -> numbers ? number(a.number().add(b.number())) : a == number(0) ? b : b == number(0) ? a : null;
            case SUBTRACT -> numbers ? number(a.number().subtract(b.number())) : b == number(0) ? a : null;
            case MULTIPLY ->
                numbers && a.number().bitLength() + b.number().bitLength() < BITS_WORTH_FOLDING
                        ? number(a.number().multiply(b.number()))
                        : a == number(1) ? b : b == number(1) ? a : null;
            case DIV ->
                numbers ? number(a.number().subtract(a.number().mod(b.number())).divide(b.number())) : null;
            case MOD -> numbers ? number(a.number().mod(b.number())) : null;
            case SELECT -> element(a, b);
            case FORALL -> b.isConstant() ? b : null;
            default -> null;
        };
    }

    private static @Nullable Term choice(Term condition, Term whenTrue, Term whenFalse) {
        if (condition.isConstant() || whenTrue == whenFalse) {
            return condition.is(Op.FALSE) ? whenFalse : whenTrue;
        } else if (whenTrue.is(Op.ITE) && whenTrue.part(0) == condition) {
            return condition.choose(whenTrue.part(1), whenFalse);
        } else if (whenFalse.is(Op.ITE) && whenFalse.part(0) == condition) {
            return condition.choose(whenTrue, whenFalse.part(2));
        }
        return whenTrue.is(Op.TRUE) ? condition.or(whenFalse) : whenFalse.is(Op.FALSE) ? condition.and(whenTrue) : null;
    }

    private static @Nullable Term element(Term array, Term index) {
        Term rest = array;
        while (rest.is(Op.STORE) && rest.part(1) != index && rest.part(1).isConstant() && index.isConstant()) {
            rest = rest.part(0);
        }
        return rest.is(Op.FILLED) ? rest.part(0) : rest.is(Op.STORE) && rest.part(1) == index ? rest.part(2) : null;
    }

    private Term intern(Op op, List<Term> parts, Sort sort, @Nullable Object payload) {
        return made.computeIfAbsent(
                new Key(op, List.copyOf(parts), payload),
                key -> new Term(this, made.size(), op, key.parts(), sort, payload));
    }
}
