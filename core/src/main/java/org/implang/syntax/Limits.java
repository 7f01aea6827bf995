package org.implang.syntax;

/** The sizes past which a program is refused. The manual lists them under "Limits". */
public final class Limits {
    /** Characters in a program. */
    public static final int TEXT_LENGTH = 32 << 20;

    /** Blocks, brackets and prefix operators inside each other. Also arrays inside each other. Every pass recurses this deep. */
    public static final int NESTING = 1_000;

    public static final int ARRAY_LENGTH = 1_000_000_000;

    /** Calls inside each other. */
    public static final int CALLS = 100_000;

    /** One multiplication of this size takes about a second. */
    public static final int INTEGER_BITS = 1 << 24;

    /** Digits in a numeral: a round number that stays within {@link #INTEGER_BITS}. */
    public static final int NUMERAL_DIGITS = 5_000_000;

    private Limits() {}

    /** A count with commas between its thousands. */
    public static String grouped(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int i = digits.length() - 3; i > (count < 0 ? 1 : 0); i -= 3) {
            digits.insert(i, ',');
        }
        return digits.toString();
    }
}
