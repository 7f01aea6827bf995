package org.implang.parser.lexer;

import org.implang.syntax.Diagnostic;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The likely cure for a syntax error: in words, and where it is certain enough, as an edit. */
public record Advice(String hint, Diagnostic.@Nullable Fix fix) {
    public Advice(String hint) {
        this(hint, null);
    }

    public static Advice replace(String hint, Span span, String text) {
        return new Advice(hint, new Diagnostic.Fix(span, text));
    }
}
