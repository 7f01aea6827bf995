package org.implang.verify.infer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.syntax.Operator;

/** The simple inequalities and remainders that all samples have. */
record Inequalities(List<Observed> quantities, List<BigInteger> constants) {
    private static final int TIGHTEST = 3;
    private static final int MOST_FOR_TRIPLES = 7;
    private static final BigInteger SMALL = BigInteger.valueOf(16);
    private static final List<BigInteger> USUAL =
            Stream.of(-1, 0, 1).map(it -> BigInteger.valueOf(it)).toList();

    /** A combination of quantities, with its value in each sample. */
    private record Sum(Polynomial polynomial, List<BigInteger> values) {
        static Sum of(Observed quantity) {
            return new Sum(Polynomial.of(quantity.expr()), quantity.values());
        }

        Sum negated() {
            return new Sum(
                    polynomial.times(BigInteger.ONE.negate()),
                    values.stream().map(BigInteger::negate).toList());
        }

        Sum minus(Observed other) {
            return new Sum(
                    polynomial.minus(Polynomial.of(other.expr())),
                    IntStream.range(0, values.size())
                            .mapToObj(i -> values.get(i).subtract(other.values().get(i)))
                            .toList());
        }

        Optional<BigInteger> greatest() {
            return values.stream().max(Comparator.naturalOrder());
        }

        /** The tightest of some bounds that the samples keep, and the usual ones. */
        Stream<Expression> atMost(Stream<BigInteger> bounds) {
            Optional<BigInteger> greatest = greatest();
            Predicate<BigInteger> holds =
                    bound -> greatest.isEmpty() || greatest.get().compareTo(bound) <= 0;
            Stream<BigInteger> tightest = Stream.concat(
                            bounds, greatest.filter(it -> it.abs().compareTo(SMALL) <= 0).stream())
                    .filter(holds)
                    .distinct()
                    .sorted()
                    .limit(TIGHTEST);
            return Stream.concat(USUAL.stream().filter(holds), tightest)
                    .distinct()
                    .map(this::atMost);
        }

        Expression atMost(BigInteger bound) {
            return polynomial.minus(Polynomial.of(bound)).isAtMostZero();
        }
    }

    List<Expression> all() {
        List<Expression> found = new ArrayList<>();
        for (Observed x : quantities) {
            if (x.changes()) {
                Sum.of(x)
                        .negated()
                        .atMost(constants.stream().map(BigInteger::negate))
                        .forEach(found::add);
                Sum.of(x).atMost(constants.stream()).forEach(found::add);
                remainder(x).ifPresent(found::add);
            }
            for (int i = 0; i < quantities.size(); i++) {
                Observed y = quantities.get(i);
                if (y.expr().equals(x.expr())) {
                    continue;
                }
                Sum difference = Sum.of(x).minus(y);
                if (x.changes() || y.changes()) {
                    difference.atMost(Stream.empty()).forEach(found::add);
                }
                for (Observed z : quantities.size() <= MOST_FOR_TRIPLES
                        ? quantities.subList(i + 1, quantities.size())
                        : List.<Observed>of()) {
                    if (!z.expr().equals(x.expr()) && (x.changes() || z.changes())) {
                        Stream.of(difference.minus(z), difference.minus(z).negated())
                                .forEach(sum -> sum.greatest()
                                        .filter(USUAL::contains)
                                        .map(sum::atMost)
                                        .ifPresent(found::add));
                    }
                }
            }
        }
        return found;
    }

    private static Optional<Expression> remainder(Observed x) {
        BigInteger step = x.values().stream()
                .map(it -> it.subtract(x.values().getFirst()))
                .reduce(BigInteger.ZERO, BigInteger::gcd);
        return step.bitLength() < 2 || step.bitLength() > Short.SIZE
                ? Optional.empty()
                : Optional.of(Formulas.of(
                        Formulas.of(x.expr(), Operator.REMAINDER, Formulas.number(step.longValue())),
                        Operator.EQUAL,
                        Formulas.number(x.values().getFirst().mod(step).longValue())));
    }
}
