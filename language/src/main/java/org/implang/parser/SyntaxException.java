package org.implang.parser;

import java.util.Objects;
import org.implang.syntax.Dialect;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A text that does not parse. */
@SuppressWarnings("serial") // never serialised
public final class SyntaxException extends RuntimeException {
    private final @Nullable String hint;
    private final @Nullable Span span;
    private final Dialect dialect;
    private final int reach;
    private final boolean incomplete;

    SyntaxException(
            String message,
            @Nullable String hint,
            @Nullable Span span,
            Dialect dialect,
            int reach,
            boolean incomplete) {
        super(message, null, false, false);
        this.hint = hint;
        this.span = span;
        this.dialect = dialect;
        this.reach = reach;
        this.incomplete = incomplete;
    }

    public String reason() {
        return Objects.requireNonNull(getMessage());
    }

    /** The likely fix. */
    public @Nullable String hint() {
        return hint;
    }

    /** The place, or null if the text as a whole is no program. */
    public @Nullable Span span() {
        return span;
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

    SyntaxException withHint(String better) {
        return new SyntaxException(reason(), better, span, dialect, reach, incomplete);
    }
}
