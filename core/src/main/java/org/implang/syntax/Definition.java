package org.implang.syntax;

import java.util.ArrayList;
import java.util.List;

/** A function, as the text defines it. */
public record Definition(
        Signature signature, List<Command.Simple> clauses, List<Command> written, Contract contract, Span span) {
    /** One with no clauses. */
    public Definition(Signature signature, List<Command> body, Span span) {
        this(signature, List.of(), body, Contract.none(body), span);
    }

    /** A procedure, as a function that ends by copying its results. */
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
        return new Definition(signature, List.of(), written, Contract.none(List.copyOf(body)), span);
    }

    public String name() {
        return signature.name();
    }

    /** All that a call runs. */
    public List<Command> body() {
        return contract.body();
    }

    public Definition with(Contract other) {
        return new Definition(signature, clauses, written, other, span);
    }

    /** Whether it has a {@code requires} or an {@code ensures}. */
    public boolean hasContract() {
        return clauses.stream().anyMatch(Command.Assert.class::isInstance);
    }
}
