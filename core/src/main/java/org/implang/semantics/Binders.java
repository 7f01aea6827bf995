package org.implang.semantics;

import java.util.List;
import org.implang.operations.Operators;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** What both kinds of rules do for {@code for} and {@code let}, which set a variable and then run a body. */
final class Binders {
    private Binders() {}

    /** Sets the counter. Gives the loop that follows this turn, or null if there is no turn. */
    static Derived.@Nullable Count startTurn(Derived.Count loop, Expressions expressions) {
        Object from = expressions.value(loop.from());
        Object bound = expressions.value(loop.bound());
        return Stuck.at(loop.header(), () -> {
                    expressions.store().assign(loop.counter(), List.of(), from);
                    return Operators.apply(Operator.LESS_OR_EQUAL, from, bound).equals(true);
                })
                ? Derived.Count.of(
                        loop.counter(), loop.next(), literal(bound, loop.bound().span()), loop.body(), "", loop.span())
                : null;
    }

    /** Sets the variable of a {@code let}, and gives the command that restores it after the body. */
    static Statement bind(Derived.Let let, Expressions expressions) {
        Expression.Variable variable = let.binding().target().variable();
        State before = expressions.store().state();
        Object old = before.get(Store.outermost(variable.symbol()));
        Object value = expressions.value(let.binding().value());
        Stuck.at(let.binding().span(), () -> {
            expressions.store().assign(variable, List.of(), value);
            return value;
        });
        Span end = new Span(let.span().end() - "end".length(), let.span().end());
        return old == null ? new Derived.Unset(variable, end) : new Statement.Assign(variable, literal(old, end), end);
    }

    /** An expression for a value. A minus sign will not do, since {@code --integers natural} would turn the number into 0. */
    private static Expression literal(Object value, Span span) {
        return Integers.isInteger(value)
                ? new Expression.Numeral(Integers.toBigInteger(value), span)
                : Expression.literal(value);
    }
}
