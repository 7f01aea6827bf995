package org.implang.operations;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.implang.syntax.Printer;
import org.implang.values.integers.Integers;

/**
 * What settles the decisions of a run: a list of them, and a seed for those that come after its end. A decision is the number of an arm or a
 * branch, from 1, or the integer of a {@code havoc}. As text they have commas between them, and {@code 2x5} stands for five times 2.
 */
public final class Choices {
    public static final Choices USUAL = new Choices(0, List.of(), new long[0]);

    private static final Pattern ITEM = Pattern.compile("(-?[0-9]+)(?:x([1-9][0-9]{0,11}))?");

    private final long seed;

    /** Each stretch of equal decisions: its value, and the position after it. */
    private final List<Object> values;

    private final long[] ends;

    private Choices(long seed, List<Object> values, long[] ends) {
        this.seed = seed;
        this.values = values;
        this.ends = ends;
    }

    /** Throws an {@link IllegalArgumentException} if the text is no list of decisions. */
    public static Choices parse(String text) {
        List<String> items = text.isBlank() ? List.of() : List.of(text.split(",", -1));
        List<Object> values = new ArrayList<>();
        long[] ends = new long[items.size()];
        for (int i = 0; i < ends.length; i++) {
            Matcher item = ITEM.matcher(items.get(i).strip());
            if (!item.matches()) {
                throw new IllegalArgumentException("`" + Printer.cut(items.get(i), 30)
                        + "` is no choice; copy the text that `imp explore` or `imp verify` has given, such as 1,2x3");
            }
            values.add(Integers.of(new BigInteger(item.group(1))));
            ends[i] = (i == 0 ? 0 : ends[i - 1]) + (item.group(2) == null ? 1 : Long.parseLong(item.group(2)));
        }
        return new Choices(0, values, ends);
    }

    /** Throws an {@link IllegalArgumentException} if the text is no integer of 64 bits. */
    public static long parseSeed(String text) {
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException wrong) {
            throw new IllegalArgumentException(
                    "`" + Printer.cut(text, 30) + "` is not a seed; write a whole number, such as 7", wrong);
        }
    }

    public static Choices of(List<Object> decisions) {
        return new Choices(
                0,
                List.copyOf(decisions),
                LongStream.rangeClosed(1, decisions.size()).toArray());
    }

    public static String text(List<Object> decisions) {
        List<String> items = new ArrayList<>();
        for (int start = 0, end = 1; start < decisions.size(); start = end++) {
            while (end < decisions.size() && decisions.get(end).equals(decisions.get(start))) {
                end++;
            }
            items.add(decisions.get(start) + (end - start > 1 ? "x" + (end - start) : ""));
        }
        return String.join(",", items);
    }

    public Choices seeded(long other) {
        return new Choices(other, values, ends);
    }

    long seed() {
        return seed;
    }

    /** How many decisions are listed. */
    long length() {
        return ends.length == 0 ? 0 : ends[ends.length - 1];
    }

    Object get(long position) {
        int found = Arrays.binarySearch(ends, position);
        return values.get(found >= 0 ? found + 1 : -found - 1);
    }
}
