package org.implang.verify.outline;

import java.util.List;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Removes from a formula what a student would never write down, and leaves its arithmetic as the substitutions have made it. */
public final class Simplifier {
    private Simplifier() {}

    public static Expression simplified(Expression formula) {
        return formula.rewrite(Simplifier::step);
    }

    /** The array with one element replaced, as slices. Reading from it is simplified to a conditional expression. */
    static Expression updated(Expression array, Expression index, Expression element) {
        return new Expression.Concatenation(
                List.of(
                        new Expression.Slice(array, null, index, Span.NONE),
                        new Expression.ArrayLiteral(List.of(element), Span.NONE),
                        new Expression.Slice(
                                array, Formulas.of(index, Operator.ADD, Formulas.number(1)), null, Span.NONE)),
                Span.NONE);
    }

    private record Update(Expression array, Expression index, Expression element) {}

    private static @Nullable Update asUpdate(Expression array) {
        return array instanceof Expression.Concatenation(List<Expression> parts, Span _)
                        && parts.size() == 3
                        && parts.get(0) instanceof Expression.Slice head
                        && head.from() == null
                        && head.to() != null
                        && parts.get(1) instanceof Expression.ArrayLiteral middle
                        && middle.elements().size() == 1
                        && parts.get(2) instanceof Expression.Slice tail
                        && tail.to() == null
                        && tail.array().equals(head.array())
                        && step(Formulas.of(head.to(), Operator.ADD, Formulas.number(1)))
                                .equals(tail.from())
                ? new Update(head.array(), head.to(), middle.elements().getFirst())
                : null;
    }

    /** Its parts have been simplified. */
    private static Expression step(Expression expression) {
        return switch (expression) {
            case Expression.Logic it -> logic(it);
            case Expression.Not(Expression.Truth it, Span _) -> truth(!it.value());
            case Expression.Binary it -> binary(it);
            case Expression.Conditional(Expression.Truth test, Expression yes, Expression no, Span _) ->
                test.value() ? yes : no;
            case Expression.Conditional it when it.whenTrue().equals(it.whenFalse()) -> it.whenTrue();
            case Expression.Quantifier it when it.body().equals(truth(it.universal())) -> it.body();
            case Expression.Indexing it -> element(it.array(), it.index());
            case Expression.Length it -> length(it.array());
            default -> expression;
        };
    }

    private static Expression element(Expression array, Expression index) {
        Update update = asUpdate(array);
        if (update != null) {
            return choice(
                    step(Formulas.of(index, Operator.EQUAL, update.index)),
                    update.element,
                    element(update.array, index));
        }
        return array instanceof Expression.Conditional it
                ? choice(it.condition(), element(it.whenTrue(), index), element(it.whenFalse(), index))
                : Expression.indexed(array, index, Span.NONE);
    }

    private static Expression length(Expression array) {
        Update update = asUpdate(array);
        return update != null
                ? length(update.array)
                : array instanceof Expression.Conditional it
                        ? choice(it.condition(), length(it.whenTrue()), length(it.whenFalse()))
                        : new Expression.Length(array, Span.NONE);
    }

    private static Expression choice(Expression condition, Expression whenTrue, Expression whenFalse) {
        return step(new Expression.Conditional(condition, whenTrue, whenFalse, Span.NONE));
    }

    /** A sum that has been put in for a variable needs no brackets on the left of another. */
    private static Expression binary(Expression.Binary pair) {
        if (pair.operator() == Operator.EQUAL
                && pair.left().equals(pair.right())
                && !(pair.left() instanceof Expression.Numeral)) {
            return truth(true);
        }
        Level level = pair.operator().level();
        return new Expression.Binary(
                linked(pair.left(), level == Level.SUM || level == Level.PRODUCT ? level : null),
                pair.operator(),
                linked(pair.right(), null),
                Span.NONE);
    }

    private static Expression linked(Expression operand, @Nullable Level level) {
        return operand instanceof Expression.Binary it
                ? new Expression.Binary(
                        it.left(), it.operator(), it.right(), it.operator().level() == level, Span.NONE)
                : operand;
    }

    private static Expression logic(Expression.Logic logic) {
        Expression first = logic.operands().getFirst();
        Expression last = logic.operands().getLast();
        if (logic.operator() == Operator.IMPLIES) {
            return first.equals(truth(true))
                    ? last
                    : first.equals(truth(false)) || last.equals(truth(true)) || first.equals(last)
                            ? truth(true)
                            : logic;
        }
        boolean neutral = logic.operator() == Operator.AND;
        List<Expression> kept = Formulas.split(logic, logic.operator()).stream()
                .distinct()
                .filter(it -> !it.equals(truth(neutral)))
                .toList();
        return kept.isEmpty()
                ? truth(neutral)
                : kept.contains(truth(!neutral)) ? truth(!neutral) : Formulas.chain(logic.operator(), kept);
    }

    private static Expression truth(boolean value) {
        return new Expression.Truth(value, Span.NONE);
    }
}
