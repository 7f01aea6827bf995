package org.implang.playground.gaps;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;

/** Each has the name of the method that it replaces, and takes that one's receiver first. */
public final class Missing {
    private Missing() {}

    public static String toString(int codePoint) {
        return new String(Character.toChars(codePoint));
    }

    public static StringBuilder repeat(StringBuilder text, int codePoint, int count) {
        return text.append(toString(codePoint).repeat(count));
    }

    @SuppressWarnings("JdkObsolete") // TeaVM's matcher takes no StringBuilder
    public static String replaceAll(Matcher matcher, Function<MatchResult, String> replacer) {
        StringBuffer text = new StringBuffer();
        for (matcher.reset(); matcher.find(); ) {
            matcher.appendReplacement(text, replacer.apply(matcher));
        }
        return matcher.appendTail(text).toString();
    }

    /** TeaVM's own copy of an empty map divides by zero when it is searched, and so does that of an empty set. */
    public static <K, V> Map<K, V> copyOf(Map<K, V> map) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(map));
    }

    public static <E> Set<E> copyOf(Collection<E> elements) {
        return Collections.unmodifiableSet(new LinkedHashSet<>(elements));
    }

    public static <T> Stream<T> ofNullable(@Nullable T value) {
        return value == null ? Stream.empty() : Stream.of(value);
    }

    public static Stream<String> lines(String text) {
        List<String> lines = List.of(text.split("\r\n|[\r\n]", -1));
        return lines.stream().limit(lines.size() - (lines.getLast().isEmpty() ? 1 : 0));
    }

    public static <T> int compare(T[] one, T[] other, Comparator<? super T> order) {
        for (int i = 0; i < Math.min(one.length, other.length); i++) {
            int sign = order.compare(one[i], other[i]);
            if (sign != 0) {
                return sign;
            }
        }
        return one.length - other.length;
    }

    public static long multiplyHigh(long a, long b) {
        return BigInteger.valueOf(a)
                .multiply(BigInteger.valueOf(b))
                .shiftRight(Long.SIZE)
                .longValue();
    }

    public static long unsignedMultiplyHigh(long a, long b) {
        return multiplyHigh(a, b) + (a < 0 ? b : 0) + (b < 0 ? a : 0);
    }

    public static String composed(String text) {
        return normalised(text);
    }

    /** The browser has the tables. */
    @JSBody(params = "text", script = "return text.normalize('NFC');")
    private static native String normalised(String text);
}
