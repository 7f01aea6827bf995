package org.implang.verify.translation;

import org.implang.syntax.Span;

/** A loop's head, a note or a call, after which only what some clause says is known. A message blames it for what cannot be proved. */
public record Basis(Kind kind, Span span, Snapshot snapshot) {
    public enum Kind {
        LOOP,
        NOTE,
        CALL
    }
}
