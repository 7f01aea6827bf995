package org.implang.faults;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads limits as users write them. Each method throws an {@link IllegalArgumentException} that says what it takes. */
public final class Quantities {
    private static final Map<String, Long> NANOSECONDS = Map.of(
            "",
            1_000_000_000L,
            "s",
            1_000_000_000L,
            "ms",
            1_000_000L,
            "m",
            60_000_000_000L,
            "min",
            60_000_000_000L,
            "h",
            3_600_000_000_000L);
    private static final Map<String, Long> BYTES = Map.of("", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30);

    private Quantities() {}

    public static long count(String text) {
        String digits = text.strip().replace("_", "");
        if (!digits.matches("[0-9]{1,30}")) {
            throw new IllegalArgumentException("`" + text + "` is not a count; write a whole number, such as 1000000");
        }
        return capped(new BigDecimal(digits));
    }

    public static Duration duration(String text) {
        long nanoseconds = scaled(text, text, NANOSECONDS, "a time; write it as 2s, 500ms or 1m");
        if (nanoseconds == 0) {
            throw new IllegalArgumentException("a time limit must be more than 0");
        }
        return Duration.ofNanos(nanoseconds);
    }

    public static long bytes(String text) {
        return scaled(
                text, text.replaceFirst("(?i)(?<=[kmg])i?b$|b$", ""), BYTES, "a size; write it as 256m, 64k or 1g");
    }

    public static String show(Duration time) {
        return BigDecimal.valueOf(time.toNanos(), 9).stripTrailingZeros().toPlainString() + " s";
    }

    private static long scaled(String written, String text, Map<String, Long> units, String expected) {
        Matcher parts = Pattern.compile("([0-9]{1,30}(?:\\.[0-9]{1,30})?) ?([a-z]*)")
                .matcher(text.strip().toLowerCase(Locale.ROOT));
        Long unit = parts.matches() ? units.get(parts.group(2)) : null;
        if (unit == null) {
            throw new IllegalArgumentException("`" + written + "` is not " + expected);
        }
        return capped(new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unit)));
    }

    /** A limit beyond this is never reached, and sums with it do not overflow. */
    private static long capped(BigDecimal amount) {
        return amount.min(BigDecimal.valueOf(Long.MAX_VALUE / 2)).longValue();
    }
}
