package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.translation.Cut;

/** Guesses for a variable that is multiplied or divided by the same thing in each turn, as in binary division or the integer logarithm. */
final class Powers {
    private static final int MOST_SCALED = 6;

    /** A variable, and what some assignment multiplies or divides it by. */
    private record Scaled(Expression variable, Expression base, boolean shrinks) {}

    private final Cut.View view;
    private final Set<Scaled> scaled = new LinkedHashSet<>();

    /** For each variable, what is added to it or taken from it. */
    private final Map<Expression, Set<Expression>> steps = new HashMap<>();

    Powers(Program program, Cut.View view) {
        this.view = view;
        Statement.walk(program.scope(view.function()).body(), statement -> {
            if (statement instanceof Statement.Assign it
                    && it.target() instanceof Expression.Variable
                    && view.variables().get(it.target().symbol()) == Type.INT
                    && it.value().placeless() instanceof Expression.Binary value) {
                note(Formulas.variable(it.target().symbol()), value);
            }
        });
    }

    private void note(Expression variable, Expression.Binary value) {
        boolean isFirst = value.left().equals(variable);
        Expression other = isFirst ? value.right() : value.left();
        Expression two = Formulas.number(2);
        if (value.operator() == Operator.ADD || value.operator() == Operator.SUBTRACT) {
            steps.computeIfAbsent(variable, _ -> new HashSet<>()).add(other);
        }
        Scaled found = !isFirst && !value.right().equals(variable)
                ? null
                : switch (value.operator()) {
                    case MULTIPLY -> other.equals(variable) ? null : new Scaled(variable, other, false);
                    case DIVIDE -> isFirst ? new Scaled(variable, other, true) : null;
                    case ADD -> other.equals(variable) ? new Scaled(variable, two, false) : null;
                    case SHIFT_LEFT, SHIFT_RIGHT ->
                        other.equals(Formulas.number(1))
                                ? new Scaled(variable, two, value.operator() == Operator.SHIFT_RIGHT)
                                : null;
                    default -> null;
                };
        if (found != null
                && scaled.size() < MOST_SCALED
                && (found.base instanceof Expression.Numeral || found.base instanceof Expression.Variable)) {
            scaled.add(found);
        }
    }

    List<Expression> all() {
        List<Expression> guesses = new ArrayList<>();
        List<Expression> integers = view.variables().entrySet().stream()
                .filter(it -> it.getValue() == Type.INT)
                .map(it -> Formulas.variable(it.getKey()))
                .toList();
        for (Scaled it : scaled) {
            List<Expression> others = integers.stream()
                    .filter(other -> !other.equals(it.variable))
                    .toList();
            for (Expression counter : others) {
                if (!counter.equals(it.base)
                        && stepsBy(counter, Formulas.number(1))
                        && scaled.stream().noneMatch(other -> other.variable.equals(counter))
                        && ProgramText.counters(view).contains(counter)) {
                    byCounter(it, counter, others, guesses);
                }
            }
            if (scaled.contains(new Scaled(it.variable, it.base, !it.shrinks)) && it.shrinks) {
                upAndDown(it, others, guesses);
            }
        }
        return guesses;
    }

    /** {@code p == 2 ^ k}, or for what is divided, {@code m * 2 ^ k <= n} and {@code n < (m + 1) * 2 ^ k}. */
    private static void byCounter(Scaled it, Expression counter, List<Expression> starts, List<Expression> guesses) {
        Expression one = Formulas.number(1);
        for (Expression exponent : List.of(
                counter, Formulas.of(counter, Operator.ADD, one), Formulas.of(counter, Operator.SUBTRACT, one))) {
            Expression power = Formulas.of(it.base, Operator.POWER, exponent);
            guesses.add(Formulas.of(it.variable, Operator.EQUAL, power));
            for (Expression start : starts) {
                guesses.add(Formulas.of(it.variable, Operator.EQUAL, Formulas.of(start, Operator.MULTIPLY, power)));
                if (it.shrinks && exponent.equals(counter) && !start.equals(counter)) {
                    Expression next = Formulas.of(it.variable, Operator.ADD, one);
                    guesses.add(Formulas.of(
                            Formulas.of(it.variable, Operator.MULTIPLY, power), Operator.LESS_OR_EQUAL, start));
                    guesses.add(Formulas.of(start, Operator.LESS, Formulas.of(next, Operator.MULTIPLY, power)));
                }
            }
        }
    }

    /** What is doubled and later halved, with no counter, is some power of 2 times what it started as. Others may be multiples of it. */
    private void upAndDown(Scaled it, List<Expression> others, List<Expression> guesses) {
        Expression.Variable exponent = ProgramText.bound(view);
        Expression power = Formulas.of(it.base, Operator.POWER, exponent);
        Stream.concat(
                        Stream.of(power),
                        others.stream()
                                .filter(start -> !ProgramText.counters(view).contains(start)
                                        || view.changing().size()
                                                == view.variables().size())
                                .map(start -> Formulas.of(start, Operator.MULTIPLY, power)))
                .forEach(value -> guesses.add(new Expression.Quantifier(
                        false,
                        exponent,
                        Formulas.number(0),
                        it.variable,
                        Formulas.of(it.variable, Operator.EQUAL, value),
                        Span.NONE)));
        others.stream()
                .filter(other -> stepsBy(other, it.variable))
                .forEach(other -> guesses.add(Formulas.of(
                        Formulas.of(other, Operator.REMAINDER, it.variable), Operator.EQUAL, Formulas.number(0))));
    }

    private boolean stepsBy(Expression variable, Expression step) {
        return steps.getOrDefault(variable, Set.of()).contains(step);
    }
}
