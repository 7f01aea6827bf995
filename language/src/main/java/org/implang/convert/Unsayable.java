package org.implang.convert;

import java.util.Objects;
import org.implang.syntax.Span;

/** Something that the dialect {@code imp} cannot say, at its place. */
@SuppressWarnings("serial") // never serialised
public final class Unsayable extends RuntimeException {
    private final Span span;
    private final String hint;

    Unsayable(String reason, String hint, Span span) {
        super(reason, null, false, false);
        this.hint = hint;
        this.span = span;
    }

    public String reason() {
        return Objects.requireNonNull(getMessage());
    }

    public String hint() {
        return hint;
    }

    public Span span() {
        return span;
    }
}
