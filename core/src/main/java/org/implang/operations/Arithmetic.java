package org.implang.operations;

import java.math.BigInteger;
import java.util.Objects;
import java.util.stream.IntStream;
import org.implang.faults.Faults;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.values.Footprint;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;

/** The operators under {@code --integers} and {@code --division}. */
public record Arithmetic(Options.Range range, Options.Rounding rounding) {
    public static final Arithmetic USUAL = of(Options.NONE);

    public static Arithmetic of(Options options) {
        return new Arithmetic(
                Objects.requireNonNullElse(options.integers(), Options.Range.EXACT),
                Objects.requireNonNullElse(options.division(), Options.Rounding.FLOOR));
    }

    public boolean wraps() {
        return range == Options.Range.INT32 || range == Options.Range.INT64;
    }

    public boolean truncates() {
        return rounding == Options.Rounding.TRUNCATE;
    }

    /** Whether the operator may give another result than the usual one. */
    public boolean alters(Operator operator) {
        return switch (operator) {
            case ADD, MULTIPLY, POWER, SHIFT_LEFT -> wraps();
            case SUBTRACT -> range != Options.Range.EXACT;
            case DIVIDE -> wraps() || truncates();
            case REMAINDER -> truncates();
            default -> false;
        };
    }

    public long wrap(long value) {
        return range == Options.Range.INT32 ? (int) value : value;
    }

    /** A numeral or an input as the program sees it. */
    public Object fit(Object value) {
        if (wraps() && value instanceof ImpArray array && array.length() > 0) {
            return ImpArray.ofElements(IntStream.range(0, array.length())
                    .mapToObj(i -> fit(array.get(i)))
                    .toList());
        }
        return wraps() && Integers.isInteger(value)
                ? wrap(Integers.toBigInteger(value).longValue())
                : value;
    }

    public Object negate(Object value) {
        return Integers.isInteger(value) ? apply(Operator.SUBTRACT, 0L, value, () -> {}) : Operators.negate(value);
    }

    public Object complement(Object value) {
        if (!Integers.isInteger(value)) {
            throw Faults.notSigned("~", value);
        }
        return apply(Operator.SUBTRACT, -1L, value, () -> {});
    }

    /** See {@link Operators#apply}. */
    public Object apply(Operator operator, Object left, Object right, Runnable pause) {
        if (!alters(operator) || !Integers.isInteger(left) || !Integers.isInteger(right)) {
            return Operators.apply(operator, left, right, pause);
        }
        if (operator == Operator.POWER && Integers.signum(right) >= 0) {
            return wrap(power(Integers.toBigInteger(left).longValue(), Integers.toBigInteger(right)));
        }
        if (operator == Operator.SHIFT_LEFT && Integers.compare(right, Long.SIZE) >= 0) {
            return 0L;
        }
        Object result = Integers.apply(operator, left, right, pause);
        if (truncates()
                && (operator == Operator.DIVIDE || operator == Operator.REMAINDER)
                && Integers.signum(left) != Integers.signum(right)
                && Integers.signum(Integers.apply(Operator.REMAINDER, left, right, pause)) != 0) {
            result = Integers.apply(
                    Operator.SUBTRACT, result, operator == Operator.DIVIDE ? Long.valueOf(-1) : right, pause);
        }
        return range == Options.Range.NATURAL && operator == Operator.SUBTRACT && Integers.signum(result) < 0
                ? (Object) 0L
                : fit(result);
    }

    /** Modulo 2^64, as the machine multiplies. */
    private static long power(long base, BigInteger exponent) {
        long result = 1;
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            result *= exponent.testBit(bit) ? result * base : result;
        }
        return result;
    }

    /** See {@link Footprint#ofResult}. */
    public long bytesOfResult(Operator operator, Object left, Object right) {
        return wraps() && alters(operator) ? 0 : Footprint.ofResult(operator, left, right);
    }
}
