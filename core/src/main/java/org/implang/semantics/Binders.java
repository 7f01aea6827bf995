package org.implang.semantics;

import java.util.List;
import java.util.stream.Stream;
import org.implang.operations.Operators;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** What both kinds of rules do for {@code for}, {@code let} and blocks, which set a variable and then run a body. */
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

    /** Sets the variable of a {@code let}, and gives the command that ends it after the body. */
    static Statement bind(Derived.Let let, Expressions expressions) {
        Expression.Variable variable = let.binding().target().variable();
        State before = expressions.store().state();
        Object old = before.scope().interleaves()
                ? null
                : before.visible(variable.symbol().name());
        Object value = expressions.value(let.binding().value());
        Stuck.at(let.binding().span(), () -> {
            expressions.store().assign(variable, List.of(), value);
            return value;
        });
        Span end = new Span(let.span().end() - "end".length(), let.span().end());
        return new Derived.Unset(variable, old == null ? null : literal(old, end), end);
    }

    /** The commands of a block, and then the end of each of its variables. */
    static List<Statement> withEnds(Derived.Block block) {
        Span end = new Span(block.span().end(), block.span().end());
        return Stream.concat(
                        block.expansion().stream(),
                        block.locals().stream()
                                .map(it -> new Derived.Unset(new Expression.Variable(it, end), null, end)))
                .toList();
    }

    /** An expression for a value. A minus sign will not do, since {@code --integers natural} would turn the number into 0. */
    private static Expression literal(Object value, Span span) {
        return Integers.isInteger(value)
                ? new Expression.Numeral(Integers.toBigInteger(value), span)
                : Expression.literal(value);
    }
}
