package org.implang.values.integers;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.implang.operations.Operators;
import org.implang.syntax.Operator;

class IntegersProperties {
    /** Numbers near the powers of two where limbs and machine words end, and others of any size. */
    @Provide
    Arbitrary<BigInteger> integers() {
        Arbitrary<BigInteger> edges = Combinators.combine(
                        Arbitraries.of(0, 31, 32, 62, 63, 64, 65, 125, 126, 127, 189, 504),
                        Arbitraries.integers().between(-2, 2),
                        Arbitraries.of(1, -1))
                .as((bits, offset, sign) ->
                        BigInteger.TWO.pow(bits).add(BigInteger.valueOf(offset)).multiply(BigInteger.valueOf(sign)));
        Arbitrary<BigInteger> any = Arbitraries.bytes()
                .array(byte[].class)
                .ofMinSize(1)
                .ofMaxSize(90)
                .map(BigInteger::new);
        // Limbs at their extremes make long division guess a digit wrong, which random ones almost never do.
        Arbitrary<BigInteger> extremeLimbs = Arbitraries.of(
                        0L, 1L, 1L << 62, (1L << 62) + 1, Limbs.MASK - 1, Limbs.MASK)
                .list()
                .ofMaxSize(6)
                .map(limbs -> limbs.stream()
                        .map(BigInteger::valueOf)
                        .reduce(
                                BigInteger.ZERO,
                                (high, limb) -> high.shiftLeft(Limbs.BITS).add(limb)));
        Arbitrary<BigInteger> twoWords = Arbitraries.bytes()
                .array(byte[].class)
                .ofMinSize(1)
                .ofMaxSize(16)
                .map(BigInteger::new);
        return Arbitraries.oneOf(edges, any, extremeLimbs, twoWords);
    }

    @Property(tries = 60_000, seed = "3")
    void arithmeticIsThatOfBigInteger(@ForAll("integers") BigInteger a, @ForAll("integers") BigInteger b) {
        // Adding 0 leaves a number as limbs alone, so both of its forms are operands here.
        Object left = Operators.apply(Operator.ADD, Integers.of(a), 0L);
        Object right = Integers.of(b);
        assertIs(Operators.apply(Operator.ADD, left, right), a.add(b));
        assertIs(Operators.apply(Operator.SUBTRACT, left, right), a.subtract(b));
        assertIs(Operators.apply(Operator.MULTIPLY, left, right), a.multiply(b));
        assertThat(Integer.signum(Integers.compare(left, right))).isEqualTo(a.compareTo(b));
        if (b.signum() != 0) {
            BigInteger quotient = new BigDecimal(a)
                    .divide(new BigDecimal(b), 0, RoundingMode.FLOOR)
                    .toBigInteger();
            assertIs(Operators.apply(Operator.DIVIDE, left, right), quotient);
            assertIs(Operators.apply(Operator.REMAINDER, left, right), a.subtract(quotient.multiply(b)));
        }
    }

    @Property(tries = 40_000, seed = "5")
    void twoWordsGiveWhatLimbsGive(@ForAll("integers") BigInteger a, @ForAll("integers") BigInteger b) {
        for (Operator operator : Operator.values()) {
            Object quick = Wide.apply(operator, Integers.of(a), Integers.of(b));
            if (quick instanceof Boolean) {
                assertThat(quick).isEqualTo(Operators.apply(operator, Integers.of(a), Integers.of(b)));
            } else if (quick != null) {
                assertIs(quick, Integers.toBigInteger(Operators.apply(operator, Integers.of(a), Integers.of(b))));
            }
        }
        if (a.bitLength() < 63 && b.bitLength() < 63) {
            assertIs(Wide.apply(Operator.MULTIPLY, Integers.of(a), Integers.of(b)), a.multiply(b));
        }
    }

    @Property(tries = 20_000, seed = "7")
    void aShiftMultipliesOrDivides(@ForAll("integers") BigInteger a, @ForAll @IntRange(max = 130) int distance) {
        Object power = Integers.of(BigInteger.TWO.pow(distance));
        for (Operator shift : new Operator[] {Operator.SHIFT_LEFT, Operator.SHIFT_RIGHT}) {
            BigInteger expected = Integers.toBigInteger(Operators.apply(
                    shift == Operator.SHIFT_LEFT ? Operator.MULTIPLY : Operator.DIVIDE, Integers.of(a), power));
            assertIs(Operators.apply(shift, Integers.of(a), distance), expected);
            Object quick = Wide.apply(shift, Integers.of(a), distance);
            if (quick != null) {
                assertIs(quick, expected);
            }
        }
    }

    @Property(tries = 20_000, seed = "6")
    void aDivisorDividesTwoWords(@ForAll("integers") BigInteger a, @ForAll("integers") BigInteger b) {
        BigInteger word = b.mod(BigInteger.TWO.pow(64)).max(BigInteger.ONE);
        BigInteger dividend = a.mod(word.shiftLeft(64));
        Divisor divisor = Divisor.of(word.longValue());
        long high = dividend.shiftRight(64).longValue();
        assertThat(divisor.quotient(high, dividend.longValue()))
                .isEqualTo(dividend.divide(word).longValue());
        assertThat(divisor.remainder(high, dividend.longValue()))
                .isEqualTo(dividend.mod(word).longValue());
    }

    /** These are large enough to be worked on in pieces. */
    @Property(tries = 5, seed = "4", shrinking = ShrinkingMode.OFF)
    void aLongOperationPausesAndIsStillExact(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger a = new BigInteger(700_000 + random.nextInt(300_000), random)
                .multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1));
        BigInteger b = new BigInteger(100_000 + random.nextInt(500_000), random)
                .multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1));
        int[] pauses = {0};
        LongOperations slow = new LongOperations(() -> pauses[0]++);
        assertThat(slow.multiply(a, b)).isEqualTo(a.multiply(b));
        assertThat(slow.divide(a, b)).isEqualTo(a.divideAndRemainder(b));
        assertThat(slow.digits(a)).isEqualTo(a.toString());
        assertThat(slow.power(BigInteger.valueOf(-12), 300_001))
                .isEqualTo(BigInteger.valueOf(-12).pow(300_001));
        assertThat(pauses[0]).isGreaterThan(20);
    }

    private static void assertIs(Object actual, BigInteger expected) {
        assertThat(Integers.toBigInteger(actual)).isEqualTo(expected);
        assertThat(actual instanceof Long).isEqualTo(expected.bitLength() < 64);
    }
}
