package org.implang.semantics;

import java.util.List;
import org.implang.syntax.Command;
import org.implang.syntax.Derived;
import org.implang.syntax.Expr;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.Integers;
import org.implang.values.Operators;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** What both kinds of rules do for {@code for} and {@code let}, which set a variable and then run a body. */
final class Binders {
    private Binders() {}

    /** Sets the counter. Gives the loop that follows this turn, or null if there is no turn. */
    static Derived.@Nullable Count startTurn(Derived.Count loop, Expressions expressions) {
        Object from = expressions.value(loop.from(), Type.INT);
        Object bound = expressions.value(loop.bound(), Type.INT);
        return Stuck.at(loop.header(), () -> {
                    expressions.store().assign(loop.counter(), List.of(), from);
                    return Operators.apply(Operator.LESS_OR_EQUAL, from, bound).equals(true);
                })
                ? new Derived.Count(
                        loop.counter(),
                        loop.next(),
                        literal(bound, loop.bound().span()),
                        loop.body(),
                        loop.place(),
                        loop.span())
                : null;
    }

    /** Sets the variable. Gives the command that takes that back. */
    static Command bind(Derived.Let let, Expressions expressions) {
        State before = expressions.store().state();
        Object old = before.get(before.scope().symbol(let.variable().name()));
        Object value = expressions.value(let.value(), Type.INT);
        Stuck.at(let.header(), () -> {
            expressions.store().assign(let.variable(), List.of(), value);
            return value;
        });
        Span end = new Span(let.span().end() - "end".length(), let.span().end());
        return old == null
                ? new Derived.Unset(let.variable(), end)
                : new Command.Assign(let.variable(), literal(old, end), end);
    }

    /** A sign would make a negative number 0 among the naturals. */
    private static Expr literal(Object value, Span span) {
        return Integers.isInteger(value) ? new Expr.Numeral(Integers.toBigInteger(value), span) : Values.literal(value);
    }
}
