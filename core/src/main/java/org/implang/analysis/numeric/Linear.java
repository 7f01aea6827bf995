package org.implang.analysis.numeric;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.implang.program.Symbol;

/** A sum of multiples of variables, plus some integer of a range. An array stands for its length. */
public record Linear(Map<Symbol, BigInteger> factors, Range rest) {
    public static Linear of(Range range) {
        return new Linear(Map.of(), range);
    }

    public static Linear of(Symbol variable) {
        return new Linear(Map.of(variable, BigInteger.ONE), Range.ZERO);
    }

    public Linear plus(Linear other) {
        Map<Symbol, BigInteger> sum = new LinkedHashMap<>(factors);
        other.factors.forEach((variable, factor) ->
                sum.merge(variable, factor, (a, b) -> a.add(b).signum() == 0 ? null : a.add(b)));
        return new Linear(sum, rest.plus(other.rest));
    }

    public Linear minus(Linear other) {
        return plus(other.times(BigInteger.ONE.negate()));
    }

    Linear times(BigInteger factor) {
        Map<Symbol, BigInteger> scaled = new LinkedHashMap<>(factor.signum() == 0 ? Map.of() : factors);
        scaled.replaceAll((_, own) -> own.multiply(factor));
        return new Linear(
                scaled, factor.equals(BigInteger.ONE.negate()) ? rest.negated() : rest.times(Range.of(factor)));
    }

    Linear without(Symbol variable) {
        Map<Symbol, BigInteger> others = new LinkedHashMap<>(factors);
        others.remove(variable);
        return new Linear(others, rest);
    }

    /** Its values, if the variables have nothing to do with each other. */
    Range range(Function<Symbol, Range> variables) {
        Range sum = rest;
        for (Map.Entry<Symbol, BigInteger> term : factors.entrySet()) {
            Range own = variables.apply(term.getKey());
            sum = sum.plus(term.getValue().equals(BigInteger.ONE) ? own : own.times(Range.of(term.getValue())));
        }
        return sum;
    }
}
