package org.implang.verify.infer;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.verify.smt.Prover;
import org.implang.verify.smt.Solver;
import org.implang.verify.smt.Sort;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/** Finds small coefficients for a sum that is positive before each of some example steps, and smaller after it. */
final class LinearFit {
    private static final int MOST_EXAMPLES = 16;
    private static final List<Integer> LARGEST_COEFFICIENTS = List.of(1, 3, 12);

    private final List<Expression> scalars;
    private final Prover prover;
    private final Terms terms = new Terms();

    /** The last is the constant. */
    private final List<Term> coefficients;

    private final List<Term> demands = new ArrayList<>();

    LinearFit(List<Expression> scalars, Prover prover) {
        this.scalars = scalars;
        this.prover = prover;
        this.coefficients = Stream.generate(() -> terms.fresh("coefficient", Sort.INT))
                .limit(scalars.size() + 1)
                .toList();
    }

    /** The values of the scalars before a step, and then after it. */
    void add(List<Object> example) {
        Term before = sum(example.subList(0, scalars.size()));
        demands.add(before.atLeast(1)
                .and(sum(example.subList(scalars.size(), example.size())).below(before)));
    }

    private Term sum(List<Object> values) {
        Term sum = coefficients.getLast();
        for (int i = 0; i < values.size(); i++) {
            sum = sum.plus(terms.number((BigInteger) values.get(i)).times(coefficients.get(i)));
        }
        return sum;
    }

    /** Null if no sum fits, or too many have been tried. */
    @Nullable
    Expression next() {
        for (int largest : demands.size() < MOST_EXAMPLES ? LARGEST_COEFFICIENTS : List.<Integer>of()) {
            // A small constant keeps the search from merely chasing ever larger examples.
            Term small = terms.all(coefficients.stream()
                    .map(it -> it.within(terms.number(-largest), terms.number(largest + 1L)))
                    .toList());
            if (prover.linearly(terms.all(demands).and(small), List.of()) == Solver.Answer.SAT) {
                List<Object> values = prover.solver().values(coefficients);
                Polynomial sum = Polynomial.of(BigInteger.ZERO);
                for (int i = 0; i < values.size(); i++) {
                    Polynomial factor =
                            i < scalars.size() ? Polynomial.of(scalars.get(i)) : Polynomial.of(BigInteger.ONE);
                    sum = sum.plus(factor.times((BigInteger) values.get(i)));
                }
                return sum.expression();
            }
        }
        return null;
    }
}
