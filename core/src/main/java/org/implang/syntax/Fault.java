package org.implang.syntax;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What went wrong and the likely fix, but not where: the evaluator that catches a fault knows the place. */
@SuppressWarnings("serial") // never serialised
public final class Fault extends RuntimeException {
    private final ErrorKind kind;
    private final @Nullable String hint;

    public Fault(ErrorKind kind, String reason, @Nullable String hint) {
        super(reason, null, false, false);
        this.kind = kind;
        this.hint = hint;
    }

    public ErrorKind kind() {
        return kind;
    }

    public String reason() {
        return Objects.requireNonNull(getMessage());
    }

    public @Nullable String hint() {
        return hint;
    }

    /** The reason and the fix on one line. */
    public String summary() {
        return hint == null ? reason() : reason() + "; " + hint;
    }

    public Diagnostic at(@Nullable Span place) {
        return new Diagnostic(kind, reason(), hint, place);
    }
}
