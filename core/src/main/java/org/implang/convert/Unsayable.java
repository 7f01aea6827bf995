package org.implang.convert;

import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Span;

/** Something that the dialect {@code imp} cannot say. */
@SuppressWarnings("serial") // never serialised
public final class Unsayable extends RuntimeException {
    private final Diagnostic diagnostic;

    Unsayable(String reason, String hint, Span span) {
        super(reason, null, false, false);
        this.diagnostic = new Diagnostic(ErrorKind.UNSAYABLE, reason, hint, span);
    }

    public Diagnostic diagnostic() {
        return diagnostic;
    }
}
