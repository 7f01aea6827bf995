package org.implang.parser;

import org.implang.syntax.Diagnostic;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The likely cure for a syntax error: in words, and where it is certain enough, as an edit. */
record Advice(String hint, Diagnostic.@Nullable Fix fix) {
    Advice(String hint) {
        this(hint, null);
    }

    static Advice replace(String hint, Span span, String text) {
        return new Advice(hint, new Diagnostic.Fix(span, text));
    }
}
