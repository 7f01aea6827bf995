package org.implang.program;

import java.math.BigInteger;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.syntax.Dialect;
import org.implang.syntax.Operator;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Builds and takes apart expressions that no text holds. */
public final class Formulas {
    private static final int MOST_CONSTANTS = 90;

    private Formulas() {}

    public static Expression variable(Symbol name) {
        return new Expression.Variable(name, Span.NONE);
    }

    public static Expression number(long value) {
        return Expression.literal(value);
    }

    public static Expression of(Expression left, Operator operator, Expression right) {
        return new Expression.Binary(left, operator, right, Span.NONE);
    }

    /** One or more operands, with one operator between them. */
    public static Expression chain(Operator operator, List<Expression> operands) {
        if (operator.isLogical()) {
            List<Expression> flat = operands.stream()
                    .flatMap(it -> split(it, operator).stream())
                    .toList();
            return flat.size() == 1 ? flat.getFirst() : new Expression.Logic(operator, flat, Span.NONE);
        }
        Expression result = operands.getFirst();
        for (int i = 1; i < operands.size(); i++) {
            result = new Expression.Binary(result, operator, operands.get(i), i + 1 < operands.size(), Span.NONE);
        }
        return result;
    }

    /** The operator that is applied last, if the formula has one. */
    public static @Nullable Operator operator(Expression formula) {
        return formula instanceof Expression.Binary pair
                ? pair.operator()
                : formula instanceof Expression.Logic logic ? logic.operator() : null;
    }

    public static List<Expression> conjuncts(Expression formula) {
        return split(formula, Operator.AND);
    }

    public static List<Expression> split(Expression formula, Operator operator) {
        return formula instanceof Expression.Logic it && it.operator() == operator
                ? it.operands().stream()
                        .flatMap(part -> split(part, operator).stream())
                        .toList()
                : List.of(formula);
    }

    /** The opposite, with the negation pushed inwards. */
    public static Expression not(Expression formula) {
        return switch (formula) {
            case Expression.Not it -> it.operand();
            case Expression.Truth it -> new Expression.Truth(!it.value(), Span.NONE);
            case Expression.Quantifier it ->
                new Expression.Quantifier(
                        !it.universal(), it.variable(), it.from(), it.to(), not(it.body()), Span.NONE);
            case Expression.Logic it
            when it.operator() != Operator.IMPLIES ->
                chain(
                        it.operator() == Operator.AND ? Operator.OR : Operator.AND,
                        it.operands().stream().map(Formulas::not).toList());
            case Expression.Binary it
            when it.operator().isComparison() -> of(it.left(), it.operator().opposite(), it.right());
            default -> new Expression.Not(formula, Span.NONE);
        };
    }

    /** The expression with all these variables replaced at once. */
    public static Expression replacing(Expression whole, Map<Symbol, Expression> values) {
        return whole.placeless()
                .rewrite(it ->
                        it instanceof Expression.Variable variable ? values.getOrDefault(variable.symbol(), it) : it);
    }

    /** Two expressions that read the same have the same text, wherever they stand. */
    public static String text(Expression expr) {
        return Unparser.text(expr, Dialect.IMP, Printer.WHOLE);
    }

    /** The numbers and booleans among some variables, and the lengths of the arrays. */
    public static List<Expression> scalars(Map<Symbol, Type> variables) {
        return variables.entrySet().stream()
                .map(it -> it.getValue().isArray()
                        ? new Expression.Length(variable(it.getKey()), Span.NONE)
                        : variable(it.getKey()))
                .toList();
    }

    /** The numbers that a program holds, and their neighbours, in order. */
    public static List<BigInteger> constants(Program program) {
        Set<BigInteger> found = new LinkedHashSet<>();
        program.bodies()
                .forEach(body -> Statement.walkExpressions(body, expr -> {
                    BigInteger value = expr instanceof Expression.Numeral it
                            ? it.value()
                            : expr instanceof Expression.Negation(Expression.Numeral it, Span _)
                                    ? it.value().negate()
                                    : null;
                    if (value != null && value.bitLength() <= Long.SIZE && found.size() < MOST_CONSTANTS) {
                        found.addAll(List.of(value.subtract(BigInteger.ONE), value, value.add(BigInteger.ONE)));
                    }
                }));
        return found.stream().sorted().toList();
    }

    public static String unusedName(String wanted, Collection<String> taken) {
        return Stream.concat(
                        Stream.of(wanted, "k", "j", "t"),
                        Stream.iterate(1, n -> n + 1).map(n -> wanted + n))
                .filter(it -> !taken.contains(it))
                .findFirst()
                .orElseThrow();
    }

    /** The same with each quantifier's name changed, if its body also has a variable that is written so. */
    public static Expression withoutClashes(Expression whole) {
        return whole.rewrite(expr -> {
            if (!(expr instanceof Expression.Quantifier it)) {
                return expr;
            }
            Symbol own = it.variable().symbol();
            Set<String> others = new HashSet<>();
            it.walk(part -> {
                if (part instanceof Expression.Variable variable
                        && !variable.symbol().equals(own)) {
                    others.add(variable.symbol().text());
                }
            });
            Symbol renamed = new Symbol(unusedName(own.name(), others), own.kind(), own.position(), null);
            return it.rename(other -> other.equals(own) ? renamed : other);
        });
    }
}
