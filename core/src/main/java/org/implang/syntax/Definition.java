package org.implang.syntax;

import java.util.List;

/** A function or a procedure, as the text defines it. */
public record Definition(Signature signature, List<Command> clauses, List<Command> body, Span span) {
    public String name() {
        return signature.name();
    }
}
