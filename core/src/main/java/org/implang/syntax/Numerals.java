package org.implang.syntax;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** Reads decimal digits. {@code new BigInteger} alone takes quadratic time, which is minutes on a long numeral. */
public final class Numerals {
    private static final int SHORT = 1_000;

    private Numerals() {}

    public static BigInteger parse(String digits) {
        return digits.length() <= 18 ? BigInteger.valueOf(Long.parseLong(digits)) : parse(digits, new HashMap<>());
    }

    private static BigInteger parse(String digits, Map<Integer, BigInteger> powersOfTen) {
        if (digits.length() <= SHORT) {
            return new BigInteger(digits);
        }
        int low = digits.length() / 2;
        int split = digits.length() - low;
        return parse(digits.substring(0, split), powersOfTen)
                .multiply(powersOfTen.computeIfAbsent(low, BigInteger.TEN::pow))
                .add(parse(digits.substring(split), powersOfTen));
    }
}
