package org.implang.values;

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
import org.implang.syntax.Operator;

class IntegersProperties {
    /** Numbers near the powers of two where limbs and machine words end, and others of any size. */
    @Provide
    Arbitrary<BigInteger> integers() {
        Arbitrary<BigInteger> edges = Combinators.combine(
                        Arbitraries.of(0, 31, 62, 63, 64, 126, 127, 189, 504),
                        Arbitraries.integers().between(-2, 2),
                        Arbitraries.of(1, -1))
                .as((bits, offset, sign) ->
                        BigInteger.TWO.pow(bits).add(BigInteger.valueOf(offset)).multiply(BigInteger.valueOf(sign)));
        Arbitrary<BigInteger> any = Arbitraries.bytes()
                .array(byte[].class)
                .ofMinSize(1)
                .ofMaxSize(90)
                .map(BigInteger::new);
        return Arbitraries.oneOf(edges, any);
    }

    @Property(tries = 20_000, seed = "3")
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

    /** These are large enough to be worked on in pieces. */
    @Property(tries = 12, seed = "4", shrinking = ShrinkingMode.OFF)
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
