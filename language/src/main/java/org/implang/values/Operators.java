package org.implang.values;

import java.util.List;
import org.implang.syntax.Level;
import org.implang.syntax.Limits;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;

/** What each operation gives for any values at all: a result, or a {@link Fault}. The nodes keep the fast cases. */
public final class Operators {
    private Operators() {}

    /** Every infix operator but {@code and} and {@code or}, which may leave an operand unevaluated. */
    public static Object apply(Operator operator, Object left, Object right) {
        if (operator.isEquality()) {
            return equal(operator, left, right);
        } else if (operator == Operator.CONCATENATE) {
            return ImpArray.concatenation(joinable(left, right));
        } else if (!Integers.isInteger(left) || !Integers.isInteger(right)) {
            throw Faults.operands(operator, left, right);
        }
        return switch (operator) {
            case LESS -> Integers.compare(left, right) < 0;
            case LESS_OR_EQUAL -> Integers.compare(left, right) <= 0;
            case GREATER -> Integers.compare(left, right) > 0;
            case GREATER_OR_EQUAL -> Integers.compare(left, right) >= 0;
            default -> Integers.apply(operator, left, right);
        };
    }

    private static boolean equal(Operator operator, Object left, Object right) {
        if (!Values.typeOf(left).fits(Values.typeOf(right))) {
            throw Faults.operands(operator, left, right);
        }
        return Values.canonical(left).equals(Values.canonical(right)) == (operator == Operator.EQUAL);
    }

    private static List<ImpArray> joinable(Object left, Object right) {
        if (left instanceof ImpArray head
                && right instanceof ImpArray tail
                && head.type().fits(tail.type())) {
            return List.of(head, tail);
        }
        throw Faults.operands(Operator.CONCATENATE, left, right);
    }

    public static Object negate(Object value) {
        if (!Integers.isInteger(value)) {
            throw Faults.notNegatable(value);
        }
        return Integers.apply(Operator.SUBTRACT, 0L, value);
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

    /** The {@link #position}, if the array there can also hold {@code element}. */
    public static int positionFor(String name, Object value, Object index, Object element) {
        int position = position(name, value, index);
        if (!((ImpArray) value).accepts(element)) {
            throw Faults.element(name, (ImpArray) value, element);
        }
        return position;
    }

    public static int size(Object value) {
        if (!Integers.isInteger(value)) {
            throw Faults.notSize(value);
        } else if (Integers.signum(value) < 0) {
            throw Faults.negativeSize(value);
        } else if (Integers.compare(value, Limits.ARRAY_LENGTH) > 0) {
            throw Faults.arrayTooLong(value);
        }
        return (int) Integers.toLong(value);
    }

    /** The value as a variable of a declared type holds it: {@code []} takes on that type. */
    public static Object conform(String name, Type declared, Object value) {
        Type type = Values.typeOf(value);
        if (!declared.fits(type)) {
            throw Faults.declaredType(name, declared, value);
        }
        return type == Type.EMPTY_ARRAY && declared != type ? ImpArray.filled(declared, 0) : value;
    }

    /** What the result of arithmetic would count for under a memory limit, without working it out. */
    public static long bytesFor(Operator operator, Object left, Object right) {
        if (operator.level().isLooserThan(Level.SUM) || !Integers.isInteger(left) || !Integers.isInteger(right)) {
            return 0;
        }
        long bits = Integers.resultBits(operator, left, right);
        return bits <= Long.SIZE ? 0 : bits / Byte.SIZE;
    }
}
