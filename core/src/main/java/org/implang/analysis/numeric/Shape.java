package org.implang.analysis.numeric;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import org.implang.values.Elements;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an integer or an array. Wherever a shape may be null, that stands for any value of any type.
 *
 * @param range of the integer, or of the array's length
 * @param element what all its elements are like
 */
record Shape(boolean isArray, Range range, @Nullable Shape element) {
    /** That of the elements of an empty array. */
    static final Shape NONE = integer(Range.EMPTY);

    /** Deeper arrays are not told apart, or {@code a = [a]} in a loop would never settle. */
    private static final int DEEPEST = 3;

    static Shape integer(Range range) {
        return new Shape(false, range, null);
    }

    static Shape array(Range length, @Nullable Shape element) {
        return new Shape(true, length, element == null || element.depth() >= DEEPEST ? null : element);
    }

    private int depth() {
        return !isArray ? 0 : element == null ? 1 : 1 + element.depth();
    }

    static @Nullable Shape of(Object value) {
        if (!(value instanceof Elements array)) {
            return value instanceof Boolean ? null : integer(Range.of(Integers.toBigInteger(value)));
        }
        Shape element = NONE;
        for (int i = 0; i < array.length(); i++) {
            element = merge(element, of(array.get(i)), Range::join);
        }
        return array(Range.of(BigInteger.valueOf(array.length())), element);
    }

    Shape within(Range other) {
        return new Shape(isArray, other, element);
    }

    Shape coveredBy(ValueDomain domain) {
        return range.isEmpty()
                ? this
                : new Shape(isArray, domain.cover(range), element == null ? null : element.coveredBy(domain));
    }

    /** A shape for the values of both, whose ranges an operation makes of theirs. */
    static @Nullable Shape merge(@Nullable Shape one, @Nullable Shape other, BinaryOperator<Range> ranges) {
        if (NONE.equals(one) || NONE.equals(other)) {
            return NONE.equals(one) ? other : one;
        } else if (one == null || other == null || one.isArray != other.isArray) {
            return null;
        }
        return one.equals(other)
                ? one
                : new Shape(
                        one.isArray, ranges.apply(one.range, other.range), merge(one.element, other.element, ranges));
    }

    static boolean isWithin(@Nullable Shape one, @Nullable Shape other) {
        return other == null
                || NONE.equals(one)
                || (one != null
                        && one.isArray == other.isArray
                        && one.range.isWithin(other.range)
                        && isWithin(one.element, other.element));
    }
}
