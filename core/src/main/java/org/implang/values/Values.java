package org.implang.values;

import java.util.stream.IntStream;
import org.implang.syntax.Limits;
import org.implang.syntax.Type;
import org.implang.values.integers.IntegerFaults;
import org.implang.values.integers.Integers;

/** The type, the size and the text of any value. */
public final class Values {
    private static final int BRIEF = 60;

    private Values() {}

    public static Type typeOf(Object value) {
        if (value instanceof ImpArray array) {
            return array.type();
        } else if (value instanceof Boolean) {
            return Type.BOOL;
        } else if (Integers.isInteger(value)) {
            return Type.INT;
        }
        throw new IllegalArgumentException("no value of IMP");
    }

    /** Where memory is keyed by name and type: the type that a value is kept under. */
    public static Type keyType(Object value) {
        return Type.KEYS.contains(typeOf(value)) ? typeOf(value) : Type.INT_ARRAY;
    }

    /** Where memory is keyed by name and type: how the later of a name's variables is listed. */
    public static String secondKey(String name, Type type) {
        return name + ":" + type.spelling();
    }

    /** The value with an {@code Integer} made a {@code Long}, so that {@code equals} compares it. */
    public static Object canonical(Object value) {
        return value instanceof Integer narrow ? (Object) narrow.longValue() : value;
    }

    /** The value as {@code print} writes it, which is also how {@code imp} reads it. */
    public static String show(Object value) {
        if (!(value instanceof Elements array)) {
            return value instanceof Boolean truth ? truth ? "True" : "False" : value.toString();
        }
        StringBuilder text = new StringBuilder("[");
        for (int i = 0; i < array.length(); i++) {
            text.append(i == 0 ? "" : ", ").append(show(array.get(i)));
        }
        return text.append(']').toString();
    }

    /** The value in about {@code width} characters, with a count of what is left out. */
    public static String shortened(Object value, int width) {
        if (value instanceof Elements array) {
            StringBuilder text = new StringBuilder("[");
            int shown = 0;
            for (; shown < array.length() && text.length() < width; shown++) {
                text.append(shown == 0 ? "" : ", ")
                        .append(shortened(
                                array.get(shown),
                                array.get(shown) instanceof Elements ? width - text.length() + 1 : width));
            }
            int more = array.length() - shown;
            return text + (more == 0 ? "]" : ", … " + Limits.grouped(more) + " more]");
        }
        return value instanceof Boolean ? show(value) : IntegerFaults.shortened(value, width);
    }

    /** The value as a message quotes it. */
    public static String brief(Object value) {
        return Integers.isInteger(value) ? IntegerFaults.brief(value) : shortened(value, BRIEF);
    }

    /** The value with its type, for a sentence. */
    public static String describe(Object value) {
        return switch (typeOf(value)) {
                    case Type.Int _ -> "the integer ";
                    case Type.Bool _ -> "the boolean ";
                    case Type.Array _, Type.Unknown _ -> "the array ";
                }
                + brief(value);
    }

    /** The name in a key such as {@code x:bool}. */
    public static String nameOf(String key) {
        int colon = key.indexOf(':');
        return colon < 0 ? key : key.substring(0, colon);
    }

    /** Whether a value is a negative integer, or an array with one in it. */
    public static boolean hasNegative(Object value) {
        return value instanceof Elements array
                ? IntStream.range(0, array.length()).mapToObj(array::get).anyMatch(Values::hasNegative)
                : Integers.isInteger(value) && Integers.signum(value) < 0;
    }
}
