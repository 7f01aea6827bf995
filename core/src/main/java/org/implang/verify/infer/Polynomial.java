package org.implang.verify.infer;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;
import org.implang.verify.conditions.Formulas;

/** A sum of products of expressions, with a coefficient for each product. It writes its comparisons with 0 as a person would, with each variable on the side where it is added. */
record Polynomial(Map<List<Expression>, BigInteger> monomials) {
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
        return plus(other.times(BigInteger.ONE.negate()));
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
            return (turned ? times(BigInteger.ONE.negate()) : this).againstConstant(Operator.EQUAL);
        }
        return Formulas.of(side(turned ? -1 : 1), Operator.EQUAL, side(turned ? 1 : -1));
    }

    Expression isAtMostZero() {
        if (!hasVariables(-1) && constant().compareTo(BigInteger.ONE) > 0) {
            return againstConstant(Operator.LESS_OR_EQUAL);
        } else if (!hasVariables(1) && constant().signum() < 0) {
            return times(BigInteger.ONE.negate()).againstConstant(Operator.GREATER_OR_EQUAL);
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
        return monomials.values().stream().anyMatch(it -> it.signum() < 0)
                ? Formulas.of(side(1), Operator.SUBTRACT, side(-1))
                : side(1);
    }

    private boolean hasVariables(int sign) {
        return monomials.entrySet().stream()
                .anyMatch(it -> !it.getKey().isEmpty() && it.getValue().signum() == sign);
    }

    private Expression side(int sign) {
        List<Expression> terms = monomials.entrySet().stream()
                .filter(it -> it.getValue().signum() == sign)
                .sorted(Comparator.comparingInt(it -> -it.getKey().size()))
                .map(it -> product(it.getKey(), it.getValue().abs()))
                .toList();
        return terms.isEmpty() ? Formulas.number(0) : Formulas.chain(Operator.ADD, terms);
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
