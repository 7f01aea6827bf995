package org.implang.lowering;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * An innermost loop that steps through an array: a variable that it tests, and moves by a constant, is also an index
 * that every turn uses. The compiler can count its turns, and they cannot be more than the array has elements.
 *
 * @param irregular the variables that it changes in any other way than by a constant step each turn
 */
record Sweep(Set<String> irregular) {
    static @Nullable Sweep of(Command.While loop) {
        Set<String> counters = new HashSet<>();
        Set<String> irregular = new HashSet<>();
        Set<String> indices = new HashSet<>();
        Widths.addIndices(loop.condition(), indices);
        for (Command command : loop.body()) {
            List<Expr> always = command instanceof Command.Simple
                    ? command.expressions()
                    : command.expressions().subList(0, 1);
            always.forEach(expr -> Widths.addIndices(expr, indices));
            if (command.target() instanceof Expr.Variable counter && isConstantStep(command, counter.name())) {
                counters.add(counter.name());
            } else {
                Command.walk(List.of(command), inner -> {
                    if (inner.target() instanceof Expr.Variable variable) {
                        irregular.add(variable.name());
                    }
                });
            }
        }
        counters.removeAll(irregular);
        counters.retainAll(indices);
        return Collections.disjoint(counters, loop.condition().names()) ? null : new Sweep(irregular);
    }

    private static boolean isConstantStep(Command command, String name) {
        return command instanceof Command.Increment
                || (command instanceof Command.Assign(Expr.Place _, Expr.Operation sum, Span _)
                        && sum.operators().size() == 1
                        && sum.level() == Level.SUM
                        && sum.operands().getLast() instanceof Expr.Numeral
                        && sum.operands().getFirst() instanceof Expr.Variable first
                        && first.name().equals(name));
    }

    /** Whether an expression is made of sums and products of counters and of what the loop leaves alone. */
    boolean isLinear(Expr expr) {
        return switch (expr) {
            case Expr.Numeral _ -> true;
            case Expr.Variable variable -> !irregular.contains(variable.name());
            case Expr.Operation operation ->
                Widths.growsWithOperands(operation)
                        && operation.operands().stream().allMatch(this::isLinear);
            default -> false;
        };
    }
}
