package org.implang.operations;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.implang.faults.Faults;
import org.implang.syntax.Builtin;
import org.implang.syntax.Fault;
import org.implang.syntax.Limits;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.implang.values.ArrayEquality;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** What each operation gives for any values at all: a result, or a {@link Fault}. The nodes keep the fast cases. */
public final class Operators {
    /** It takes some ten milliseconds, and cannot be interrupted. */
    private static final int LARGEST_FACTORIAL = 10_000;

    private Operators() {}

    /** Every infix operator but {@code and} and {@code or}, which may leave an operand unevaluated. */
    public static Object apply(Operator operator, Object left, Object right) {
        return apply(operator, left, right, () -> {});
    }

    /** The same, with the pauses of {@link Integers#apply}. */
    public static Object apply(Operator operator, Object left, Object right, Runnable pause) {
        if (operator.isEquality()) {
            return equal(operator, left, right, pause);
        } else if (operator == Operator.CONCATENATE) {
            return ImpArray.concatenation(joinable(left, right), false);
        } else if (!Integers.isInteger(left) || !Integers.isInteger(right)) {
            throw Faults.operands(operator, left, right);
        }
        return switch (operator) {
            case LESS -> Integers.compare(left, right) < 0;
            case LESS_OR_EQUAL -> Integers.compare(left, right) <= 0;
            case GREATER -> Integers.compare(left, right) > 0;
            case GREATER_OR_EQUAL -> Integers.compare(left, right) >= 0;
            default -> Integers.apply(operator, left, right, pause);
        };
    }

    private static boolean equal(Operator operator, Object left, Object right, Runnable pause) {
        if (!Values.typeOf(left).fits(Values.typeOf(right))) {
            throw Faults.operands(operator, left, right);
        }
        boolean equal = (left instanceof ImpArray one && right instanceof ImpArray other)
                ? new ArrayEquality(pause).test(one, other)
                : Values.canonical(left).equals(Values.canonical(right));
        return equal == (operator == Operator.EQUAL);
    }

    private static ImpArray[] joinable(Object left, Object right) {
        if (left instanceof ImpArray head
                && right instanceof ImpArray tail
                && head.type().fits(tail.type())) {
            return new ImpArray[] {head, tail};
        }
        throw Faults.operands(Operator.CONCATENATE, left, right);
    }

    public static Object negate(Object value) {
        if (!Integers.isInteger(value)) {
            throw Faults.notSigned("-", value);
        }
        return apply(Operator.SUBTRACT, 0L, value);
    }

    /** {@code abs}, {@code min} and {@code max}. */
    public static Object apply(Builtin function, List<Object> arguments) {
        for (Object argument : arguments) {
            if (!Integers.isInteger(argument)) {
                throw Faults.mismatch(
                        "`" + function.id() + "` needs an integer, but got " + Values.describe(argument), null);
            }
        }
        Object first = arguments.getFirst();
        return switch (function) {
            case ABS -> Integers.signum(first) < 0 ? negate(first) : first;
            case MIN -> Integers.compare(first, arguments.getLast()) <= 0 ? first : arguments.getLast();
            case MAX -> Integers.compare(first, arguments.getLast()) >= 0 ? first : arguments.getLast();
            case FACTORIAL -> factorial(first);
            case EOF, READ -> throw new IllegalArgumentException(function + " depends on the input");
        };
    }

    private static Object factorial(Object n) {
        if (Integers.signum(n) < 0) {
            throw Faults.mismatch("`!` needs a natural number, but got " + Values.brief(n), null);
        } else if (Integers.compare(n, LARGEST_FACTORIAL) > 0) {
            throw Faults.limit(
                    "`!` takes at most " + Limits.grouped(LARGEST_FACTORIAL), "check the note on smaller numbers");
        }
        return LongStream.rangeClosed(2, Integers.toLong(n))
                .mapToObj(Object.class::cast)
                .reduce(1L, (a, b) -> apply(Operator.MULTIPLY, a, b));
    }

    public static boolean test(Faults.Test test, Object value) {
        if (value instanceof Boolean truth) {
            return truth;
        }
        throw Faults.notBoolean(test, value);
    }

    public static long length(Object value) {
        if (value instanceof ImpArray array) {
            return array.length();
        }
        throw Faults.noLength(value);
    }

    /** The position of {@code name[index]}, where the variable holds {@code value}. */
    public static int position(String name, Object value, Object index) {
        if (!(value instanceof ImpArray array)) {
            throw Faults.notArray(name, value);
        } else if (!Integers.isInteger(index)) {
            throw Faults.notIndex(index);
        } else if (Integers.signum(index) < 0 || Integers.compare(index, array.length()) >= 0) {
            throw Faults.outOfBounds(name, array, index);
        }
        return (int) Integers.toLong(index);
    }

    /** {@code name[from..to]}, where the variable holds {@code value}. With no {@code to}, it runs to the end. */
    public static ImpArray slice(String name, Object value, Object from, @Nullable Object to) {
        if (!(value instanceof ImpArray array)) {
            throw Faults.notArray(name, value);
        }
        Object end = to == null ? (Object) array.length() : to;
        if (!Integers.isInteger(from) || !Integers.isInteger(end)) {
            throw Faults.notIndex(Integers.isInteger(from) ? end : from);
        } else if (Integers.signum(from) < 0
                || Integers.compare(from, end) > 0
                || Integers.compare(end, array.length()) > 0) {
            throw Faults.sliceOutOfBounds(name, array, from, end);
        }
        return array.slice((int) Integers.toLong(from), (int) Integers.toLong(end));
    }

    /** The {@link #position} for each index of {@code name[i][j]}, if that place can also hold {@code element}. */
    public static int[] positionsFor(String name, Object value, List<Object> indices, Object element) {
        int[] positions = new int[indices.size()];
        Object inner = value;
        Type type = Values.typeOf(value);
        for (int level = 0; level < positions.length; level++) {
            Object index = indices.get(level);
            boolean last = level == positions.length - 1;
            if (!(inner instanceof ImpArray array
                            && Integers.isSmall(index)
                            && Long.compareUnsigned(Integers.toLong(index), array.length()) < 0)
                    || (last && !type.element().fits(Values.typeOf(element)))) {
                String place = placeName(name, indices.subList(0, level));
                position(place, inner, index);
                throw Faults.element(place, type, element);
            }
            positions[level] = (int) Integers.toLong(index);
            inner = ((ImpArray) inner).get(positions[level]);
            type = type.element();
        }
        return positions;
    }

    /** A place as messages name it: {@code g[2]}. */
    public static String placeName(String name, List<Object> indices) {
        return indices.isEmpty()
                ? name
                : name
                        + indices.stream()
                                .map(index -> "[" + Values.brief(index) + "]")
                                .collect(Collectors.joining());
    }

    /** The sizes of {@code int[n][m] g}, which must not make more elements in all than an array may have. */
    public static int[] sizes(List<Object> values) {
        int[] sizes = new int[values.size()];
        long elements = 1;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = size(values.get(i));
            elements *= sizes[i];
            if (elements > Limits.ARRAY_LENGTH) {
                throw ImpArray.tooLong(elements);
            }
        }
        return sizes;
    }

    public static int size(Object value) {
        if (!Integers.isInteger(value)) {
            throw Faults.notSize(value);
        } else if (Integers.signum(value) < 0) {
            throw Faults.negativeSize(value);
        } else if (Integers.compare(value, Limits.ARRAY_LENGTH) > 0) {
            throw ImpArray.tooLong(value);
        }
        return (int) Integers.toLong(value);
    }

    /** The value as a variable of a declared type holds it: {@code []} takes on that type. */
    public static Object conform(String name, Type declared, Object value) {
        if (!declared.fits(Values.typeOf(value))) {
            throw Faults.declaredType(name, declared, value);
        }
        return value instanceof ImpArray array ? array.as(declared) : value;
    }
}
