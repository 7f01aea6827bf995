package org.implang.verify.outline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Builtin;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;

/** The condition under which an expression has a value: no index is outside its array, nothing divides by zero, and each {@code requires} holds. */
record Definedness(Program program) {
    private static final Expression TRUE = Assertion.TRUE.body();

    Expression of(Expression expression) {
        List<Expression> parts = expression.parts();
        return Simplifier.simplified(
                        switch (expression) {
                            case Expression.Logic it -> inTurn(it.operator(), parts);
                            case Expression.Conditional it ->
                                all(
                                        of(it.condition()),
                                        implies(it.condition(), of(it.whenTrue())),
                                        implies(Formulas.not(it.condition()), of(it.whenFalse())));
                            case Expression.Quantifier it ->
                                all(
                                        of(it.from()),
                                        of(it.to()),
                                        new Expression.Quantifier(
                                                true, it.variable(), it.from(), it.to(), of(it.body()), Span.NONE));
                            default ->
                                all(Stream.concat(parts.stream().map(this::of), Stream.of(own(expression)))
                                        .toArray(Expression[]::new));
                        })
                .placeless();
    }

    /** A formula that has a value in every state, and is true where this one has the value true. */
    Expression guarded(Expression formula) {
        List<Expression> parts = formula.parts();
        if (Formulas.operator(formula) == Operator.AND) {
            return all(parts.stream().map(this::guarded).toArray(Expression[]::new));
        }
        return Formulas.operator(formula) == Operator.IMPLIES && parts.size() == 2
                ? all(of(parts.getFirst()), implies(parts.getFirst(), guarded(parts.getLast())))
                : all(of(formula), formula);
    }

    private Expression inTurn(Operator operator, List<Expression> operands) {
        Expression defined = TRUE;
        for (Expression operand : operands.reversed()) {
            defined = all(of(operand), implies(operator == Operator.OR ? Formulas.not(operand) : operand, defined));
        }
        return defined;
    }

    /** Given that its parts have values. */
    private Expression own(Expression expression) {
        List<Expression> parts = expression.parts();
        return switch (expression) {
            case Expression.Element _, Expression.Indexing _ ->
                all(isNatural(parts.getLast()), Formulas.of(parts.getLast(), Operator.LESS, length(parts.getFirst())));
            case Expression.Slice it -> {
                Expression from = Objects.requireNonNullElse(it.from(), Formulas.number(0));
                Expression to = Objects.requireNonNullElse(it.to(), length(it.array()));
                yield all(
                        isNatural(from),
                        Formulas.of(from, Operator.LESS_OR_EQUAL, to),
                        it.to() == null ? TRUE : Formulas.of(to, Operator.LESS_OR_EQUAL, length(it.array())));
            }
            case Expression.Binary it
            when it.operator() == Operator.DIVIDE || it.operator() == Operator.REMAINDER ->
                it.right() instanceof Expression.Numeral divisor
                                && divisor.value().signum() != 0
                        ? TRUE
                        : Formulas.of(it.right(), Operator.NOT_EQUAL, Formulas.number(0));
            case Expression.Binary it
            when it.operator() == Operator.POWER || it.operator().isShift() -> isNatural(it.right());
            case Expression.Call it when it.builtin() == Builtin.FACTORIAL -> isNatural(parts.getFirst());
            case Expression.Call it -> requirements(it);
            default -> TRUE;
        };
    }

    private Expression requirements(Expression.Call call) {
        Subprogram callee = program.function(call.name());
        return callee == null
                ? TRUE
                : all(callee.contract().entry().stream()
                        .filter(Statement.Assert.class::isInstance)
                        .map(it -> Formulas.replacing(it.operands().getFirst(), passed(callee, call)))
                        .toArray(Expression[]::new));
    }

    /** The argument of each parameter. */
    static Map<Symbol, Expression> passed(Subprogram callee, Expression.Call call) {
        Map<Symbol, Expression> passed = new HashMap<>();
        for (int i = 0;
                i < Math.min(call.arguments().size(), callee.parameters().size());
                i++) {
            Expression argument = call.arguments().get(i);
            Expression value = (argument instanceof Expression.Reference it ? it.place() : argument).placeless();
            passed.put(callee.parameters().get(i), value);
            passed.putIfAbsent(callee.parameters().get(i).old(), value);
        }
        return passed;
    }

    static Expression isNatural(Expression integer) {
        return integer instanceof Expression.Numeral || integer instanceof Expression.Length
                ? TRUE
                : Formulas.of(Formulas.number(0), Operator.LESS_OR_EQUAL, integer);
    }

    private static Expression length(Expression array) {
        return new Expression.Length(array, Span.NONE);
    }

    private static Expression implies(Expression premise, Expression conclusion) {
        return new Expression.Logic(Operator.IMPLIES, List.of(premise, conclusion), Span.NONE);
    }

    private static Expression all(Expression... conditions) {
        return conditions.length == 0 ? TRUE : Formulas.chain(Operator.AND, List.of(conditions));
    }
}
