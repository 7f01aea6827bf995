package org.implang.syntax;

/** A text that does not parse. */
@SuppressWarnings("serial") // never serialised
public final class SyntaxException extends RuntimeException {
    private final Diagnostic diagnostic;
    private final Dialect dialect;
    private final int reach;
    private final boolean incomplete;
    private final Extent extent;

    /** How much of the text an error puts in doubt. */
    public enum Extent {
        COMMAND,
        /** What is inside what. One slip can show so several times. */
        NESTING,
        /** Nothing after it is worth reading. */
        TEXT
    }

    public SyntaxException(Diagnostic diagnostic, Dialect dialect, int reach, boolean incomplete, Extent extent) {
        super(diagnostic.reason(), null, false, false);
        this.diagnostic = diagnostic;
        this.dialect = dialect;
        this.reach = reach;
        this.incomplete = incomplete;
        this.extent = extent;
    }

    /** An error that has no place. */
    public static SyntaxException ofWholeText(String reason, Dialect dialect) {
        return new SyntaxException(
                new Diagnostic(ErrorKind.SYNTAX_ERROR, reason, null, null),
                dialect,
                Integer.MAX_VALUE,
                false,
                Extent.TEXT);
    }

    public Diagnostic diagnostic() {
        return diagnostic;
    }

    /** The dialect whose grammar raised this. */
    public Dialect dialect() {
        return dialect;
    }

    /** Whether more text could still make it a program. */
    public boolean isIncomplete() {
        return incomplete;
    }

    /** How far the grammar read. It may lie past the span: a missing {@code ;} shows only at the next token. */
    public int reach() {
        return reach;
    }

    public Extent extent() {
        return extent;
    }

    public SyntaxException of(Extent wider) {
        return extent == Extent.TEXT ? this : new SyntaxException(diagnostic, dialect, reach, incomplete, wider);
    }

    public SyntaxException with(Diagnostic better) {
        return new SyntaxException(better, dialect, reach, incomplete, extent);
    }
}
