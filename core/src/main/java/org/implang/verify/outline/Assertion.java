package org.implang.verify.outline;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Symbol;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/** A formula that holds for all values of some variables, such as those that are about to be read. */
public record Assertion(List<Symbol> universals, Expression body) {
    public static final Assertion TRUE = of(new Expression.Truth(true, Span.NONE));

    public Assertion {
        body = Simplifier.simplified(body);
        universals =
                universals.stream().distinct().filter(body.symbols()::contains).toList();
    }

    public static Assertion of(Expression formula) {
        return new Assertion(List.of(), formula.placeless());
    }

    public boolean isTrue() {
        return body instanceof Expression.Truth it && it.value();
    }

    Assertion and(Assertion other) {
        return new Assertion(
                Stream.concat(universals.stream(), other.universals.stream()).toList(),
                Formulas.chain(Operator.AND, List.of(body, other.body)));
    }

    /** The condition, and then this. */
    Assertion after(Expression condition) {
        return of(condition).and(this);
    }

    /** The condition implies this. */
    Assertion given(Expression condition) {
        return new Assertion(
                universals, new Expression.Logic(Operator.IMPLIES, List.of(condition.placeless(), body), Span.NONE));
    }

    Assertion forAll(Collection<Symbol> more) {
        return new Assertion(Stream.concat(more.stream(), universals.stream()).toList(), body);
    }

    /** With all these variables replaced at once. */
    Assertion replacing(Map<Symbol, Expression> values) {
        return new Assertion(universals, Formulas.replacing(body, values));
    }
}
