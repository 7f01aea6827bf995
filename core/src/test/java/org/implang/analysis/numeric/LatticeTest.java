package org.implang.analysis.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.implang.analysis.Analyzer;
import org.implang.analysis.Request;
import org.implang.analysis.Results;
import org.implang.analysis.graph.Analysis;
import org.implang.analysis.graph.Solution;
import org.implang.operations.Arithmetic;
import org.implang.parser.Parser;
import org.implang.program.Program;
import org.implang.program.Resolver;
import org.implang.program.Symbol;
import org.implang.syntax.Fault;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.syntax.SourceText;
import org.implang.testing.Pick;
import org.implang.values.integers.Integers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each domain is a lattice, and each operator holds all that it could give. */
class LatticeTest {
    private static final List<Symbol> VARIABLES =
            Stream.of("x", "y", "z").map(Symbol::variable).toList();

    private final Random random = new Random(1);

    static Stream<ValueDomain> domains() {
        return Stream.of(
                new Signs(),
                new Constants(),
                new Intervals(new TreeSet<>()),
                new Intervals(new TreeSet<>(List.of(BigInteger.ZERO, BigInteger.TEN))));
    }

    private Range range() {
        long least = random.nextInt(13) - 6L;
        Range range = Range.of(
                random.nextInt(5) == 0 ? null : BigInteger.valueOf(least),
                random.nextInt(5) == 0
                        ? null
                        : BigInteger.valueOf(least + (long) random.nextInt(3) * random.nextInt(5)));
        return random.nextInt(4) == 0 && range.single() == null ? range.meet(Range.NOT_ZERO) : range;
    }

    private static <V> void assertLaws(
            Supplier<V> any, BiPredicate<V, V> leq, BinaryOperator<V> join, BinaryOperator<V> widen) {
        BiPredicate<V, V> same = (a, b) -> leq.test(a, b) && leq.test(b, a);
        for (int i = 0; i < 500; i++) {
            V a = any.get();
            V b = any.get();
            V c = any.get();
            V both = join.apply(a, b);
            assertThat(same.test(join.apply(a, a), a)).as("idempotent").isTrue();
            assertThat(same.test(both, join.apply(b, a))).as("commutative").isTrue();
            assertThat(same.test(join.apply(both, c), join.apply(a, join.apply(b, c))))
                    .as("associative")
                    .isTrue();
            assertThat(leq.test(a, both) && leq.test(b, both))
                    .as("an upper bound")
                    .isTrue();
            assertThat(leq.test(both, c)).as("the least").isEqualTo(leq.test(a, c) && leq.test(b, c));
            assertThat(leq.test(both, widen.apply(a, b)))
                    .as("widening is above the join")
                    .isTrue();
        }
        V now = any.get();
        int growths = 0;
        for (int i = 0; i < 2_000; i++) {
            V next = widen.apply(now, any.get());
            growths += leq.test(next, now) ? 0 : 1;
            now = next;
        }
        assertThat(growths).isLessThan(40);
    }

    @ParameterizedTest
    @MethodSource("domains")
    void aValueDomainIsALattice(ValueDomain domain) {
        assertLaws(() -> domain.cover(range()), Range::isWithin, domain::join, domain::widen);
    }

    @Test
    void octagonsAreALattice() {
        Supplier<Octagon> any = () -> {
            Octagon octagon = Octagon.over(VARIABLES);
            for (int i = 0; i < 8; i++) {
                Linear one = Linear.of(VARIABLES.get(random.nextInt(3)));
                Linear other = Linear.of(VARIABLES.get(random.nextInt(3)));
                octagon = Objects.requireNonNullElse(
                        octagon.where(random.nextBoolean() ? one.plus(other) : one.minus(other), range()), octagon);
            }
            return octagon;
        };
        assertLaws(any, Octagon::isWithin, Octagon::join, (a, b) -> a.widen(b, new Intervals(new TreeSet<>())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"live", "reaching", "available", "busy"})
    void theSetsOfADataFlowAnalysisAreALattice(String name) {
        String text =
                "y := a + b; while y > a * b do (a := a + 1; if a < y - 1 then x := a + b else b := x - y); x := a * b";
        Program program = Resolver.resolve(new SourceText("", text), Parser.parse(text, null));
        assertLawsOnValues(Results.of(program, Request.of(Options.choice(Analyzer.values(), name)))
                .solutions()
                .getFirst());
    }

    private <V> void assertLawsOnValues(Solution<V> solution) {
        Analysis<V> analysis = solution.analysis();
        assertLaws(
                () -> solution.at(random.nextInt(solution.graph().points().size())),
                analysis::leq,
                analysis::join,
                analysis::widen);
    }

    @Test
    void anOperatorOnRangesHoldsEachResultOnTheirMembers() {
        for (int i = 0; i < 20_000; i++) {
            Arithmetic arithmetic = new Arithmetic(
                    Pick.any(random, Options.Range.values()), Pick.any(random, Options.Rounding.values()));
            Operator operator = Pick.any(
                    random,
                    Stream.of(Operator.values())
                            .filter(it -> it.compareTo(Operator.BIT_OR) >= 0)
                            .toArray(Operator[]::new));
            Range left = range();
            Range right = range();
            RangeArithmetic ranges = new RangeArithmetic(arithmetic);
            Range result = ranges.fitted(ranges.exact(left, operator, right), operator);
            for (long a : members(left)) {
                for (long b : members(right)) {
                    try {
                        Range value = Range.of(Integers.toBigInteger(arithmetic.apply(operator, a, b, () -> {})));
                        assertThat(value.isWithin(result))
                                .as(() -> left + " " + operator + " " + right + " under " + arithmetic)
                                .isTrue();
                    } catch (Fault _) {
                        // There is no result to hold.
                    }
                }
            }
        }
    }

    private static long[] members(Range range) {
        return LongStream.of(-40, -7, -3, -2, -1, 0, 1, 2, 3, 5, 40)
                .filter(it -> Range.of(BigInteger.valueOf(it)).isWithin(range))
                .toArray();
    }
}
