package org.implang.parser.lexer;

/** The release that brought a piece of syntax. New syntax must not take a text away from the dialect that read it before. */
public enum Release {
    FIRST,
    /** Functions, contracts, matrices, input, and the additions to the dialect {@code while}. */
    SECOND,
    /** Slices, bit operators, an index after any expression, and the commands of choice and concurrency. */
    THIRD;

    public boolean isBefore(Release other) {
        return compareTo(other) < 0;
    }
}
