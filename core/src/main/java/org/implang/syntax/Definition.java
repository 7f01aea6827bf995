package org.implang.syntax;

import java.util.ArrayList;
import java.util.List;

/** A function, as the text defines it. */
public record Definition(Signature signature, List<Command> body, Span span) {
    public String name() {
        return signature.name();
    }

    /** A procedure, as a function. */
    public static Definition ofProcedure(Signature signature, List<Command> written, Span span) {
        List<Command> body = new ArrayList<>(written);
        for (Signature.Parameter parameter : signature.parameters()) {
            if (parameter.resultOf() != null) {
                body.add(new Command.Assign(
                        new Expr.Variable(parameter.name(), span.madeUp()),
                        new Expr.Variable(parameter.resultOf(), span.madeUp()),
                        span.madeUp()));
            }
        }
        return new Definition(signature, List.copyOf(body), span);
    }

    /** The body without the copies that end a procedure. */
    public List<Command> written() {
        return body.subList(
                0,
                body.size()
                        - (int) signature.parameters().stream()
                                .filter(it -> it.resultOf() != null)
                                .count());
    }
}
