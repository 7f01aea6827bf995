package org.implang.values;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.implang.syntax.Limits;
import org.implang.syntax.Type;

/** The type, the size and the text of any value. */
public final class Values {
    private static final int BRIEF = 60;

    /** Working out the first digits of a longer integer takes too long for a message. */
    private static final int BITS_WORTH_QUOTING = 100_000;

    private Values() {}

    public static Type typeOf(Object value) {
        return value instanceof ImpArray array ? array.type() : value instanceof Boolean ? Type.BOOL : Type.INT;
    }

    /** Where memory is keyed by name and type: the type that a value is kept under. */
    public static Type keyType(Object value) {
        return typeOf(value) == Type.EMPTY_ARRAY ? Type.INT_ARRAY : typeOf(value);
    }

    /** Where memory is keyed by name and type: how the later of a name's variables is listed. */
    public static String secondKey(String name, Type type) {
        return name + ":" + type.spelling();
    }

    /** The value with an {@code Integer} made a {@code Long}, so that {@code equals} compares it. */
    public static Object canonical(Object value) {
        return value instanceof Integer narrow ? (Object) narrow.longValue() : value;
    }

    /** What the value counts for under a memory limit. It does not depend on how wide an array's cells happen to be. */
    public static long bytes(Object value) {
        if (!(value instanceof ImpArray array)) {
            return value instanceof BigInt big ? big.bitLength() / Byte.SIZE : 0;
        }
        long bytes = bytes(array.type(), array.length());
        for (int i = 0; array.cells() instanceof Object[] && i < array.length(); i++) {
            bytes += bytes(array.get(i));
        }
        return bytes;
    }

    /** A value that several variables hold counts once. */
    public static long bytesOfAll(Collection<Object> values) {
        Set<Object> counted = Collections.newSetFromMap(new IdentityHashMap<>());
        return values.stream().filter(counted::add).mapToLong(Values::bytes).sum();
    }

    public static long bytes(Type arrayType, long length) {
        return arrayType == Type.BOOL_ARRAY ? length : length * Long.BYTES;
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
                text.append(shown == 0 ? "" : ", ").append(shortened(array.get(shown), width));
            }
            int more = array.length() - shown;
            return text + (more == 0 ? "]" : ", … " + Limits.grouped(more) + " more]");
        } else if (value instanceof BigInt big && big.bitLength() > BITS_WORTH_QUOTING) {
            return shortenedWithoutAllDigits(big.toBigInteger(), width);
        }
        String text = show(value);
        return text.length() <= width + 20 ? text : text.substring(0, width) + more(text.length() - width);
    }

    private static String shortenedWithoutAllDigits(BigInteger value, int width) {
        int dropped = Math.max(0, (int) (value.bitLength() * Math.log10(2)) - width);
        return value.divide(BigInteger.TEN.pow(dropped)) + more(dropped);
    }

    private static String more(int digits) {
        return "… (" + Limits.grouped(digits) + " more digits)";
    }

    /** The value as a message quotes it. */
    public static String brief(Object value) {
        return value instanceof BigInt big && big.bitLength() > BITS_WORTH_QUOTING
                ? "(a number of " + Limits.grouped(big.bitLength()) + " bits)"
                : shortened(value, BRIEF);
    }

    /** The value with its type, for a sentence. */
    public static String describe(Object value) {
        return (value instanceof ImpArray ? "the array " : value instanceof Boolean ? "the boolean " : "the integer ")
                + brief(value);
    }
}
