package org.implang.verify.infer;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;
import org.implang.verify.outline.Simplifier;
import org.implang.verify.smt.Expansion;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Term;

/** A sum of products of expressions, with a coefficient for each product. It writes its comparisons with 0 as a person would, with each variable on the side where it is added. */
record Polynomial(Map<List<Expression>, BigInteger> monomials) {
    private static final int MOST_CASES = 8;

    Polynomial {
        monomials = new LinkedHashMap<>(monomials);
        monomials.values().removeIf(it -> it.signum() == 0);
    }

    /** Sums, and products with numbers, are multiplied out. Anything else is a factor. */
    static Polynomial parsed(Expression expression) {
        return switch (expression) {
            case Expression.Numeral it -> of(it.value());
            case Expression.Negation it -> parsed(it.operand()).negated();
            case Expression.Binary it
            when it.operator() == Operator.ADD -> parsed(it.left()).plus(parsed(it.right()));
            case Expression.Binary it
            when it.operator() == Operator.SUBTRACT -> parsed(it.left()).minus(parsed(it.right()));
            case Expression.Binary it
            when it.operator() == Operator.MULTIPLY -> {
                Polynomial left = parsed(it.left());
                Polynomial right = parsed(it.right());
                yield left.isConstant()
                        ? right.times(left.constant())
                        : right.isConstant() ? left.times(right.constant()) : of(expression);
            }
            default -> of(expression);
        };
    }

    /** A formula with its inequalities multiplied out. */
    static Expression tidied(Expression formula) {
        return formula.rewrite(part -> {
            if (!(part instanceof Expression.Binary it) || !it.operator().isComparison()) {
                return part;
            }
            Polynomial gap = parsed(it.left()).minus(parsed(it.right()));
            return switch (it.operator()) {
                case LESS -> gap.plus(1).isAtMostZero();
                case LESS_OR_EQUAL -> gap.isAtMostZero();
                case GREATER -> gap.negated().plus(1).isAtMostZero();
                case GREATER_OR_EQUAL -> gap.negated().isAtMostZero();
                default -> part;
            };
        });
    }

    /** What a term is in each of its cases, where that is a sum of the named terms. */
    static List<Polynomial> cases(Term term, Map<Term, Expression> names) {
        List<Polynomial> cases = List.of(of(BigInteger.ZERO));
        for (Map.Entry<List<Term>, BigInteger> monomial :
                new Expansion(term.terms()).polynomial(term).entrySet()) {
            List<Term> factors = monomial.getKey();
            List<Polynomial> own;
            if (factors.isEmpty() || monomial.getValue().signum() == 0) {
                own = List.of(of(BigInteger.ONE));
            } else if (factors.size() == 1 && names.containsKey(factors.getFirst())) {
                own = List.of(of(Objects.requireNonNull(names.get(factors.getFirst()))));
            } else if (factors.size() == 1 && factors.getFirst().is(Op.ITE)) {
                own = Stream.of(1, 2)
                        .flatMap(i -> cases(factors.getFirst().part(i), names).stream())
                        .toList();
            } else {
                return List.of();
            }
            cases = cases.stream()
                    .flatMap(sum -> own.stream().map(it -> sum.plus(it.times(monomial.getValue()))))
                    .distinct()
                    .limit(MOST_CASES)
                    .toList();
        }
        return cases;
    }

    static Polynomial of(BigInteger constant) {
        return new Polynomial(Map.of(List.of(), constant));
    }

    static Polynomial of(Expression factor) {
        return new Polynomial(Map.of(List.of(factor), BigInteger.ONE));
    }

    Polynomial plus(Polynomial other) {
        Map<List<Expression>, BigInteger> sum = new LinkedHashMap<>(monomials);
        other.monomials.forEach((factors, times) -> sum.merge(factors, times, BigInteger::add));
        return new Polynomial(sum);
    }

    Polynomial minus(Polynomial other) {
        return plus(other.negated());
    }

    Polynomial plus(long constant) {
        return plus(of(BigInteger.valueOf(constant)));
    }

    Polynomial negated() {
        return times(BigInteger.ONE.negate());
    }

    /** Whether it subtracts variables, and adds none. */
    boolean isNegative() {
        return !hasVariables(1);
    }

    Polynomial times(BigInteger factor) {
        Map<List<Expression>, BigInteger> scaled = new LinkedHashMap<>(monomials);
        scaled.replaceAll((_, times) -> times.multiply(factor));
        return new Polynomial(scaled);
    }

    BigInteger constant() {
        return monomials.getOrDefault(List.of(), BigInteger.ZERO);
    }

    boolean isConstant() {
        return monomials.entrySet().stream()
                .allMatch(it -> it.getKey().isEmpty() || it.getValue().signum() == 0);
    }

    Expression isZero() {
        boolean turned = !hasVariables(1);
        if (!hasVariables(turned ? 1 : -1) && constant().signum() == (turned ? -1 : 1)) {
            return (turned ? negated() : this).againstConstant(Operator.EQUAL);
        }
        return Formulas.of(side(turned ? -1 : 1), Operator.EQUAL, side(turned ? 1 : -1));
    }

    Expression isAtMostZero() {
        if (!hasVariables(-1) && constant().compareTo(BigInteger.ONE) > 0) {
            return againstConstant(Operator.LESS_OR_EQUAL);
        } else if (!hasVariables(1) && constant().signum() < 0) {
            return negated().againstConstant(Operator.GREATER_OR_EQUAL);
        }
        boolean strict = constant().equals(BigInteger.ONE) && hasVariables(1);
        Polynomial rest = strict ? minus(of(BigInteger.ONE)) : this;
        return hasVariables(1)
                ? Formulas.of(rest.side(1), strict ? Operator.LESS : Operator.LESS_OR_EQUAL, rest.side(-1))
                : Formulas.of(side(-1), Operator.GREATER_OR_EQUAL, side(1));
    }

    private Expression againstConstant(Operator comparison) {
        return Formulas.of(
                minus(of(constant())).side(1),
                comparison,
                Expression.literal(Integers.of(constant().negate())));
    }

    Expression expression() {
        Expression sum = side(1);
        boolean isEmpty = monomials.values().stream().noneMatch(it -> it.signum() > 0);
        for (Expression term : terms(-1)) {
            sum = isEmpty ? new Expression.Negation(term, Span.NONE) : Formulas.of(sum, Operator.SUBTRACT, term);
            isEmpty = false;
        }
        return Simplifier.simplified(sum);
    }

    private boolean hasVariables(int sign) {
        return monomials.entrySet().stream()
                .anyMatch(it -> !it.getKey().isEmpty() && it.getValue().signum() == sign);
    }

    private Expression side(int sign) {
        List<Expression> terms = terms(sign);
        return terms.isEmpty() ? Formulas.number(0) : Formulas.chain(Operator.ADD, terms);
    }

    private List<Expression> terms(int sign) {
        return monomials.entrySet().stream()
                .filter(it -> it.getValue().signum() == sign)
                .sorted(Comparator.comparingInt(it -> -it.getKey().size()))
                .map(it -> product(it.getKey(), it.getValue().abs()))
                .toList();
    }

    private static Expression product(List<Expression> factors, BigInteger times) {
        return Formulas.chain(
                Operator.MULTIPLY,
                times.equals(BigInteger.ONE) && !factors.isEmpty()
                        ? factors
                        : Stream.concat(Stream.of(new Expression.Numeral(times, Span.NONE)), factors.stream())
                                .toList());
    }
}
