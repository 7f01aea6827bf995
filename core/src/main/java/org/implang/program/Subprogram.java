package org.implang.program;

import java.util.List;
import java.util.stream.Stream;
import org.implang.syntax.Definition;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;

/** A resolved function or procedure. A procedure is a function that hands back its results through {@code &} parameters. */
public final class Subprogram {
    private final Definition definition;
    private final List<Symbol> parameters;
    private final Contract contract;
    private final List<Statement> body;

    /**
     * A function's clauses as the statements that check them.
     *
     * @param entry checks {@code requires} and {@code decreases}
     * @param exit checks {@code ensures}, where {@link Symbol#RESULT} is the value returned
     */
    public record Contract(List<Statement.Simple> entry, List<Statement.Assert> exit) {}

    Subprogram(Definition definition, Contract contract, List<Statement> body) {
        this.definition = definition;
        this.parameters =
                definition.signature().parameters().stream().map(Symbol::of).toList();
        this.contract = contract;
        this.body = body;
    }

    public Definition definition() {
        return definition;
    }

    public Signature signature() {
        return definition.signature();
    }

    public String name() {
        return definition.name();
    }

    public Span span() {
        return definition.span();
    }

    public List<Symbol> parameters() {
        return parameters;
    }

    public Contract contract() {
        return contract;
    }

    /** All that a call runs: its own statements, with the checks of its contract and the copying of its results in place. */
    public List<Statement> body() {
        return body;
    }

    public Subprogram withBody(List<Statement> other) {
        return new Subprogram(definition, contract, other);
    }

    public List<Statement.Simple> clauses() {
        return Stream.concat(contract.entry().stream(), contract.exit().stream())
                .toList();
    }

    /** Whether it has a {@code requires} or an {@code ensures}. */
    public boolean hasContract() {
        return clauses().stream().anyMatch(Statement.Assert.class::isInstance);
    }

    /** How many calls of it a block has. */
    public int callsIn(List<Statement> block) {
        int[] sites = {0};
        Statement.walkExpressions(
                block,
                it -> sites[0] +=
                        it instanceof Expression.Call call && call.name().equals(name()) ? 1 : 0);
        return sites[0];
    }

    public boolean returnsValue() {
        return Statement.holds(body, it -> it instanceof Statement.Return exit && exit.value() != null);
    }
}
