package org.implang.analysis;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * A loop whose test starts by comparing a counter with a bound that the loop leaves alone, and that moves the counter towards it by
 * a constant in every turn. Nothing follows from this about how many turns there are.
 *
 * @param comparison has the counter on its left
 * @param irregular the variables that the loop changes in any other way than by a constant step each turn
 */
public record CountedLoop(Scope scope, Symbol counter, Operator comparison, Expr bound, Set<Symbol> irregular) {
    /** Null if the loop is none. */
    public static @Nullable CountedLoop of(Command.Loop loop, Scope scope) {
        Expr first = conjuncts(loop).getFirst();
        if (!(first instanceof Expr.Operation test)
                || test.level() != Level.COMPARISON
                || test.operators().getFirst().isEquality()
                || !(test.operands().getFirst() instanceof Expr.Variable variable)) {
            return null;
        }
        Map<Symbol, Integer> steps = new HashMap<>();
        Set<Symbol> irregular = new HashSet<>();
        for (Command command : loop.turn()) {
            int sign = signOfStep(command);
            Symbol stepped = sign == 0
                    ? null
                    : scope.symbol(((Command.Simple) command)
                            .targets()
                            .getFirst()
                            .variable()
                            .name());
            if (stepped == null || steps.put(stepped, sign) != null) {
                irregular.addAll(changedBy(List.of(command), scope));
            }
        }
        Symbol counter = scope.symbol(variable.name());
        CountedLoop counted = new CountedLoop(
                scope, counter, test.operators().getFirst(), test.operands().getLast(), irregular);
        Set<Symbol> moving = new HashSet<>(irregular);
        moving.addAll(steps.keySet());
        counted.admitDerived(loop.turn());
        boolean[] skipsStep = {false};
        Command.walk(
                loop.body(),
                command -> skipsStep[0] |=
                        command instanceof Command.Continue && signOfStepIn(loop.step(), variable) == 0);
        boolean fixedBound = counted.isLinear(counted.bound)
                && counted.bound.names().stream().noneMatch(name -> moving.contains(scope.symbol(name)));
        return fixedBound
                        && !skipsStep[0]
                        && !irregular.contains(counter)
                        && steps.getOrDefault(counter, 0) == (counted.rises() ? 1 : -1)
                ? counted
                : null;
    }

    /** A variable that every turn sets once, to something linear, is as regular as the counter: {@code p = y * w + x}. */
    private void admitDerived(List<Command> turn) {
        for (int i = 0; i < turn.size(); i++) {
            if (turn.get(i) instanceof Command.Assign(Expr.Variable target, Expr value, Span _)
                    && scope.symbol(target.name()) != counter
                    && isLinear(value)
                    && !changedBy(turn.subList(0, i), scope).contains(scope.symbol(target.name()))
                    && !changedBy(turn.subList(i + 1, turn.size()), scope).contains(scope.symbol(target.name()))) {
                irregular.remove(scope.symbol(target.name()));
            }
        }
    }

    /** The operands of the {@code and} that a loop's test is, or else the test alone. */
    public static List<Expr> conjuncts(Command.Loop loop) {
        return loop.condition() instanceof Expr.Operation and && and.level() == Level.AND
                ? and.operands()
                : List.of(loop.condition());
    }

    /** The variables that commands may give a new value as a whole. A write to an element leaves the array's length as it is. */
    static Set<Symbol> changedBy(List<Command> commands, Scope scope) {
        Set<Symbol> changed = new HashSet<>();
        Command.walk(commands, command -> {
            for (Expr.Place target :
                    command instanceof Command.Simple simple ? simple.targets() : List.<Expr.Place>of()) {
                if (target instanceof Expr.Variable variable) {
                    changed.add(scope.symbol(variable.name()));
                }
            }
        });
        Command.walkExpressions(commands, expr -> {
            if (expr instanceof Expr.Reference reference) {
                changed.add(scope.symbol(reference.place().variable().name()));
            } else if (expr instanceof Expr.Quantifier quantifier) {
                changed.add(scope.symbol(quantifier.name().name()));
            }
        });
        return changed;
    }

    private static int signOfStepIn(List<Command> step, Expr.Variable counter) {
        return step.size() == 1
                        && step.getFirst() instanceof Command.Simple simple
                        && signOfStep(simple) != 0
                        && simple.targets().getFirst().variable().name().equals(counter.name())
                ? signOfStep(simple)
                : 0;
    }

    /** 1 for a command that adds a positive numeral to a variable, -1 for one that subtracts one, and otherwise 0. */
    private static int signOfStep(Command command) {
        if ((command instanceof Command.Change change ? change.asAssignment() : command)
                        instanceof Command.Assign(Expr.Variable target, Expr.Operation sum, Span _)
                && sum.operators().size() == 1
                && sum.level() == Level.SUM
                && sum.operands().getLast() instanceof Expr.Numeral step
                && sum.operands().getFirst() instanceof Expr.Variable first
                && first.name().equals(target.name())) {
            return step.value().signum() * (sum.operators().getFirst() == Operator.ADD ? 1 : -1);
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
    public boolean isLinear(Expr expr) {
        return switch (expr) {
            case Expr.Numeral _ -> true;
            case Expr.Variable variable -> !irregular.contains(scope.symbol(variable.name()));
            case Expr.Length length -> length.array() instanceof Expr.Variable && isLinear(length.array());
            case Expr.Negation negation -> negation.operand() instanceof Expr.Numeral;
            case Expr.Operation operation ->
                Indices.growsWithOperands(operation)
                        && operation.operands().stream().allMatch(this::isLinear);
            default -> false;
        };
    }
}
