package org.implang.values.integers;

import java.math.BigInteger;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Operator;

/** How a message quotes an integer, and the errors of arithmetic. */
public final class IntegerFaults {
    private static final int BRIEF = 60;

    /** Working out the first digits of a longer integer takes too long for a message. */
    private static final int BITS_WORTH_QUOTING = 100_000;

    private IntegerFaults() {}

    /** Its first digits, with a count of the others. */
    public static String shortened(Object integer, int width) {
        if (integer instanceof BigInt big && big.bitLength() > BITS_WORTH_QUOTING) {
            int dropped = Math.max(0, (int) (big.toBigInteger().bitLength() * Math.log10(2)) - width);
            return big.toBigInteger().divide(BigInteger.TEN.pow(dropped)) + more(dropped);
        }
        String text = integer.toString();
        return text.length() <= width + 20 ? text : text.substring(0, width) + more(text.length() - width);
    }

    private static String more(int digits) {
        return "… (" + Limits.grouped(digits) + " more digits)";
    }

    public static String brief(Object integer) {
        return integer instanceof BigInt big && big.bitLength() > BITS_WORTH_QUOTING
                ? "(a number of " + Limits.grouped(big.bitLength()) + " bits)"
                : shortened(integer, BRIEF);
    }

    static Fault divisionByZero(Operator operator, Object dividend) {
        return new Fault(
                ErrorKind.DIVISION_BY_ZERO,
                brief(dividend) + " " + operator.symbol() + " 0 divides by zero",
                "test the divisor first");
    }

    static Fault negativeExponent(Object base, Object exponent) {
        return new Fault(
                ErrorKind.NEGATIVE_EXPONENT,
                brief(base) + " ^ " + brief(exponent) + " has a negative exponent",
                "IMP has no fractions");
    }

    static Fault negativeShift(Operator operator, Object value, Object distance) {
        return new Fault(
                ErrorKind.NEGATIVE_EXPONENT,
                brief(value) + " " + operator.symbol() + " " + brief(distance) + " shifts by a negative number of bits",
                "to shift the other way, write `" + (operator == Operator.SHIFT_LEFT ? ">>" : "<<") + "`");
    }

    public static Fault integerTooLarge() {
        return new Fault(
                ErrorKind.LIMIT_EXCEEDED,
                "the result is past the limit on an integer's size, " + Limits.grouped(Limits.INTEGER_BITS) + " bits",
                null);
    }
}
