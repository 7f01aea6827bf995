package org.implang.verify.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.implang.program.Expression;
import org.implang.program.Formulas;
import org.implang.program.Statement;
import org.implang.syntax.Span;
import org.implang.verify.outline.Preconditions;
import org.implang.verify.outline.Simplifier;
import org.implang.verify.translation.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What must hold of each cell of an array before a loop rewrites it. From the claim that all {@code a[k] >= 2 * k} after a loop that does
 * {@code a[i] = a[i] + i}, it follows that all {@code a[k] + k >= 2 * k} before it. An earlier loop then has that as its goal.
 */
final class CellGoals {
    private static final int MOST = 12;

    private CellGoals() {}

    static List<Expression> of(Problem problem) {
        Set<Expression.Quantifier> goals = new LinkedHashSet<>();
        problem.program()
                .bodies()
                .forEach(body -> Statement.walk(body, statement -> {
                    if (statement instanceof Statement.Assert it) {
                        Formulas.conjuncts(it.condition().placeless()).forEach(part -> {
                            if (part instanceof Expression.Quantifier all && all.universal()) {
                                goals.add(all);
                            }
                        });
                    }
                }));
        List<Expression> derived = new ArrayList<>();
        for (Statement.Loop loop : ProgramText.loops(problem.program()).reversed()) {
            for (Expression.Quantifier goal : List.copyOf(goals)) {
                Expression.Quantifier before = derived.size() < MOST ? before(problem, loop, goal) : null;
                if (before != null && goals.add(before)) {
                    derived.add(before);
                }
            }
        }
        return derived;
    }

    /** Null unless the loop writes the cells in question one at a time, each from what it and the others of its index held. */
    private static Expression.@Nullable Quantifier before(
            Problem problem, Statement.Loop loop, Expression.Quantifier goal) {
        Set<Expression> indices = new LinkedHashSet<>();
        Statement.walk(
                loop.turn(),
                statement -> statement.targets().stream()
                        .filter(it -> it instanceof Expression.Element
                                && goal.symbols().contains(it.symbol()))
                        .forEach(it -> indices.add(it.indices().getFirst().placeless())));
        if (indices.size() != 1 || !(indices.iterator().next() instanceof Expression.Variable counter)) {
            return null;
        }
        Expression cell = new Preconditions(problem, false).ofTurn(loop, goal.body());
        if (cell == null) {
            return null;
        }
        Expression body = Simplifier.simplified(ProgramText.replaced(cell, counter, goal.variable()));
        return Collections.disjoint(body.symbols(), Statement.replaces(List.of(loop)))
                ? new Expression.Quantifier(true, goal.variable(), goal.from(), goal.to(), body, Span.NONE)
                : null;
    }
}
