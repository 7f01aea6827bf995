package org.implang.optimizer.analysis;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * A loop whose test starts by comparing a counter with a bound that the loop leaves alone, and that moves the counter towards it by
 * a constant in every turn. Nothing follows from this about how many turns there are.
 *
 * @param step what each turn adds to the counter
 * @param comparison has the counter on its left
 * @param irregular the variables that the loop changes in any other way than by a constant step each turn
 */
public record CountedLoop(Symbol counter, int step, Operator comparison, Expression bound, Set<Symbol> irregular) {
    /** Null if the loop is not of this form. */
    public static @Nullable CountedLoop of(Statement.Loop loop) {
        if (!(loop.conjuncts().getFirst() instanceof Expression.Binary test)
                || !test.operator().isComparison()
                || test.operator().isEquality()
                || !(test.left() instanceof Expression.Variable variable)) {
            return null;
        }
        Map<Symbol, Integer> steps = new HashMap<>();
        Set<Symbol> irregular = new HashSet<>();
        for (Statement statement : loop.turn()) {
            int step = step(statement);
            if (step == 0 || steps.put(statement.targets().getFirst().symbol(), step) != null) {
                irregular.addAll(Statement.replaces(List.of(statement)));
            }
        }
        Symbol counter = variable.symbol();
        CountedLoop counted =
                new CountedLoop(counter, steps.getOrDefault(counter, 0), test.operator(), test.right(), irregular);
        Set<Symbol> moving = new HashSet<>(irregular);
        moving.addAll(steps.keySet());
        counted.admitDerived(loop.turn());
        boolean stepsAfterContinue = loop.step().size() == 1
                && step(loop.step().getFirst()) != 0
                && Statement.replaces(loop.step()).contains(counter);
        boolean alwaysSteps = stepsAfterContinue || !Statement.holds(loop.body(), Statement.Continue.class::isInstance);
        boolean fixedBound = counted.isLinear(counted.bound) && Collections.disjoint(counted.bound.symbols(), moving);
        return fixedBound
                        && alwaysSteps
                        && !irregular.contains(counter)
                        && Integer.signum(counted.step) == (counted.rises() ? 1 : -1)
                ? counted
                : null;
    }

    /** A variable that every turn sets once, to something linear, is as regular as the counter: {@code p = y * w + x}. */
    private void admitDerived(List<Statement> turn) {
        for (int i = 0; i < turn.size(); i++) {
            if (turn.get(i) instanceof Statement.Assign it
                    && it.target() instanceof Expression.Variable target
                    && !target.symbol().equals(counter)
                    && isLinear(it.value())
                    && !Statement.replaces(turn.subList(0, i)).contains(target.symbol())
                    && !Statement.replaces(turn.subList(i + 1, turn.size())).contains(target.symbol())) {
                irregular.remove(target.symbol());
            }
        }
    }

    /** What a statement adds to its variable, if that is a numeral of 32 bits, and otherwise 0. */
    private static int step(Statement statement) {
        if (statement instanceof Statement.Assign it
                && it.target() instanceof Expression.Variable target
                && it.value() instanceof Expression.Binary sum
                && sum.operator().level() == Level.SUM
                && sum.right() instanceof Expression.Numeral step
                && step.value().abs().bitLength() < Integer.SIZE
                && sum.left() instanceof Expression.Variable first
                && first.symbol().equals(target.symbol())) {
            return step.value().intValue() * (sum.operator() == Operator.ADD ? 1 : -1);
        }
        return 0;
    }

    public boolean isInclusive() {
        return comparison == Operator.LESS_OR_EQUAL || comparison == Operator.GREATER_OR_EQUAL;
    }

    public boolean rises() {
        return comparison == Operator.LESS || comparison == Operator.LESS_OR_EQUAL;
    }

    /** Whether an expression is made of sums and products of counters and of what the loop leaves alone. */
    public boolean isLinear(Expression expr) {
        return switch (expr) {
            case Expression.Numeral _ -> true;
            case Expression.Variable variable -> !irregular.contains(variable.symbol());
            case Expression.Length length -> length.array() instanceof Expression.Variable && isLinear(length.array());
            case Expression.Negation negation -> negation.operand() instanceof Expression.Numeral;
            case Expression.Binary pair ->
                IndexVariables.growsWithOperands(pair) && isLinear(pair.left()) && isLinear(pair.right());
            default -> false;
        };
    }
}
