package org.implang.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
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
        Object left = Integers.apply(Operator.ADD, Integers.of(a), 0L);
        Object right = Integers.of(b);
        assertIs(Integers.apply(Operator.ADD, left, right), a.add(b));
        assertIs(Integers.apply(Operator.SUBTRACT, left, right), a.subtract(b));
        assertIs(Integers.apply(Operator.MULTIPLY, left, right), a.multiply(b));
        assertThat(Integer.signum(Integers.compare(left, right))).isEqualTo(a.compareTo(b));
        if (b.signum() != 0) {
            BigInteger quotient = new BigDecimal(a)
                    .divide(new BigDecimal(b), 0, RoundingMode.FLOOR)
                    .toBigInteger();
            assertIs(Integers.apply(Operator.DIVIDE, left, right), quotient);
            assertIs(Integers.apply(Operator.REMAINDER, left, right), a.subtract(quotient.multiply(b)));
        }
    }

    private static void assertIs(Object actual, BigInteger expected) {
        assertThat(Integers.toBigInteger(actual)).isEqualTo(expected);
        assertThat(actual instanceof Long).isEqualTo(expected.bitLength() < 64);
    }
}
