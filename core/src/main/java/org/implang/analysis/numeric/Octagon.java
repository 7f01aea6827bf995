package org.implang.analysis.numeric;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.implang.program.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Miné's octagons: bounds on ±x ± y, as a matrix of differences. Row and column 2i stand for the i-th variable, 2i + 1 for its negation, and
 * the entry at (i, j) bounds the i-th less the j-th. With no variables it knows nothing, and serves the analyses that keep no relations.
 */
public final class Octagon {
    /** Each operation takes time and room with the square of their number. */
    public static final int MOST_VARIABLES = 30;

    /** No bound. A larger one is given up, so that a sum of two never overflows. */
    private static final long NONE = 1L << 61;

    private final List<Symbol> variables;
    private final int size;
    private final long[] bounds;

    /** The same set with every bound as tight as the others make it. Widening must see the bounds as they were, or it may never end. */
    private @Nullable Octagon closed;

    private Octagon(List<Symbol> variables, long[] bounds, boolean isClosed) {
        this.variables = variables;
        this.size = 2 * variables.size();
        this.bounds = bounds;
        this.closed = isClosed ? this : null;
    }

    public static Octagon over(List<Symbol> variables) {
        int size = 2 * variables.size();
        long[] bounds = new long[size * size];
        Arrays.setAll(bounds, at -> at / size == at % size ? 0 : NONE);
        return new Octagon(variables, bounds, true);
    }

    List<Symbol> variables() {
        return variables;
    }

    private Octagon copy() {
        return new Octagon(variables, closed().bounds.clone(), true);
    }

    private long at(int i, int j) {
        return bounds[i * size + j];
    }

    private void tighten(int i, int j, long bound) {
        bounds[i * size + j] = Math.min(at(i, j), bound);
        bounds[(j ^ 1) * size + (i ^ 1)] = at(i, j);
    }

    private static long sum(long a, long b) {
        return a == NONE || b == NONE ? NONE : Math.clamp(a + b, -NONE, NONE);
    }

    private Octagon closed() {
        if (closed == null) {
            closed = new Octagon(variables, bounds.clone(), true);
            IntStream.range(0, size).forEach(closed::shortenThrough);
            closed.strengthen();
        }
        return closed;
    }

    /** One round of Floyd and Warshall's algorithm. */
    private void shortenThrough(int k) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size && at(i, k) != NONE; j++) {
                bounds[i * size + j] = Math.min(at(i, j), sum(at(i, k), at(k, j)));
            }
        }
    }

    /** Uses that the variables are integers, and that x - y is at most the bound of x plus that of -y. */
    private void strengthen() {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size && at(i, i ^ 1) != NONE; j++) {
                bounds[i * size + j] =
                        Math.min(at(i, j), at(j ^ 1, j) == NONE ? NONE : (at(i, i ^ 1) >> 1) + (at(j ^ 1, j) >> 1));
            }
        }
    }

    /** Closes it after the bounds of one variable have changed. Says whether any point is left. */
    private boolean closeAround(int variable) {
        for (int i = 2 * variable; i <= 2 * variable + 1; i++) {
            for (int k = 0; k < size; k++) {
                for (int j = 0; j < size && at(i, k) != NONE; j++) {
                    tighten(i, j, sum(at(i, k), at(k, j)));
                }
            }
        }
        shortenThrough(2 * variable);
        shortenThrough(2 * variable + 1);
        strengthen();
        return IntStream.range(0, size).allMatch(i -> at(i, i) >= 0);
    }

    private int index(Symbol variable, int sign) {
        return variables.contains(variable) ? 2 * variables.indexOf(variable) + (sign < 0 ? 1 : 0) : -1;
    }

    private Range between(int i, int j) {
        return i < 0 || j < 0
                ? Range.ALL
                : Range.of(
                        at(j, i) == NONE ? null : BigInteger.valueOf(-at(j, i)),
                        at(i, j) == NONE ? null : BigInteger.valueOf(at(i, j)));
    }

    Range range(Symbol variable) {
        return size == 0
                ? Range.ALL
                : closed().between(index(variable, 1), index(variable, -1)).dividedExactly(BigInteger.TWO);
    }

    /** The values of a form, by the best pair of its terms. */
    public Range range(Linear form) {
        Range range = form.range(this::range);
        List<Symbol> terms = size == 0 ? List.of() : List.copyOf(form.factors().keySet());
        for (int i = 0; i < terms.size(); i++) {
            for (Symbol other : terms.subList(0, i)) {
                BigInteger a = Objects.requireNonNull(form.factors().get(terms.get(i)));
                BigInteger b = Objects.requireNonNull(form.factors().get(other));
                if (a.abs().equals(b.abs())) {
                    Range pair = closed().between(index(terms.get(i), a.signum()), index(other, -b.signum()));
                    range = range.meet(pair.times(Range.of(a.abs()))
                            .plus(form.without(terms.get(i)).without(other).range(this::range)));
                }
            }
        }
        return range;
    }

    private void confine(int i, int j, Range range) {
        tighten(i, j, bound(range.most()));
        tighten(j, i, bound(range.negated().most()));
    }

    private static long bound(@Nullable BigInteger value) {
        return value == null
                ? NONE
                : value.max(BigInteger.valueOf(-NONE))
                        .min(BigInteger.valueOf(NONE))
                        .longValue();
    }

    /** After a variable has been given the value of a form, which lies in a range. Null if there is no such value. */
    public @Nullable Octagon assigning(Symbol variable, Linear form, Range range) {
        int x = index(variable, 1);
        if (x < 0) {
            return this;
        }
        Octagon after = forgetting(variable);
        after.confine(x, x + 1, range.meet(range(form)).times(Range.of(BigInteger.TWO)));
        for (Symbol other : form.factors().isEmpty() ? List.<Symbol>of() : variables) {
            if (!other.equals(variable)) {
                after.confine(x, index(other, 1), range(form.minus(Linear.of(other))));
                after.confine(x, index(other, -1), range(form.plus(Linear.of(other))));
            }
        }
        return after.closeAround(x / 2) ? after : null;
    }

    Octagon forgetting(Symbol variable) {
        int x = index(variable, 1);
        Octagon after = x < 0 ? this : copy();
        for (int j = 0; j < size && x >= 0; j++) {
            for (int i = x; i <= x + 1; i++) {
                after.bounds[i * size + j] = i == j ? 0 : NONE;
                after.bounds[j * size + i] = i == j ? 0 : NONE;
            }
        }
        return after;
    }

    /** Where the value of a form lies in a range. Null if it never does. */
    public @Nullable Octagon where(Linear form, Range wanted) {
        Octagon after = size == 0 ? this : copy();
        for (Map.Entry<Symbol, BigInteger> term : form.factors().entrySet()) {
            int x = index(term.getKey(), term.getValue().signum());
            if (x < 0) {
                continue;
            }
            Linear others = form.without(term.getKey());
            Function<Linear, Range> allowed = rest -> wanted.plus(range(rest).negated())
                    .dividedExactly(term.getValue().abs());
            after.confine(x, x ^ 1, allowed.apply(others).times(Range.of(BigInteger.TWO)));
            others.factors().forEach((other, factor) -> {
                if (factor.abs().equals(term.getValue().abs()) && variables.contains(other)) {
                    after.confine(x, index(other, -factor.signum()), allowed.apply(others.without(other)));
                }
            });
            if (!after.closeAround(x / 2)) {
                return null;
            }
        }
        return after;
    }

    public boolean isWithin(Octagon other) {
        return IntStream.range(0, bounds.length).allMatch(at -> closed().bounds[at] <= other.bounds[at]);
    }

    public Octagon join(Octagon other) {
        Octagon both = size == 0 ? this : copy();
        Arrays.setAll(both.bounds, at -> Math.max(both.bounds[at], other.closed().bounds[at]));
        return both;
    }

    /** Each bound that has grown is widened as the end of an interval is. */
    public Octagon widen(Octagon later, ValueDomain domain) {
        long[] widened = bounds.clone();
        for (int at = 0; at < widened.length; at++) {
            long next = later.closed().bounds[at];
            if (next > bounds[at]) {
                int i = at / size;
                boolean isUnary = (i ^ 1) == at % size;
                UnaryOperator<Range> signed = it -> isUnary && i % 2 == 1 ? it.negated() : it;
                LongFunction<Range> upTo = it ->
                        signed.apply(Range.of(null, it == NONE ? null : BigInteger.valueOf(isUnary ? it >> 1 : it)));
                long bound = bound(signed.apply(domain.widen(upTo.apply(bounds[at]), upTo.apply(next)))
                        .most());
                widened[at] = Math.max(next, isUnary ? sum(bound, bound) : bound);
            }
        }
        return new Octagon(variables, widened, false);
    }
}
