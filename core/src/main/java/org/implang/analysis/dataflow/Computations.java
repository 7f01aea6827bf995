package org.implang.analysis.dataflow;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.analysis.graph.FlowGraph;
import org.implang.program.Expression;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.syntax.Operator;
import org.implang.syntax.Printer;

/** What the two analyses of expressions share. An expression is spoiled by a change to any of its variables. */
public abstract class Computations extends KillGen<Computations.Computation> {
    /** An arithmetic expression with an operator. Two are the same if they differ only in needless brackets. */
    public record Computation(String text, Set<Symbol> variables) {}

    private static final int LONGEST = 400;

    private final Map<Integer, Set<Computation>> computed = new HashMap<>();

    Computations(FlowGraph graph) {
        super(graph);
    }

    @Override
    final boolean isMust() {
        return true;
    }

    @Override
    public final Set<Computation> start() {
        return Set.of();
    }

    @Override
    final boolean kills(Effect block, Computation expression) {
        return !Collections.disjoint(block.changed(), expression.variables);
    }

    /** The book's AExp. */
    @Override
    final Set<Computation> all(Effect block) {
        return computed.computeIfAbsent(block.label(), _ -> {
            Set<Computation> found = new HashSet<>();
            block.evaluated().forEach(it -> gather(it, found));
            return found;
        });
    }

    private void gather(Expression expression, Set<Computation> found) {
        boolean isArithmetic =
                switch (expression) {
                    case Expression.Binary it -> !it.operator().isComparison();
                    case Expression.Negation it -> !(it.operand() instanceof Expression.Numeral);
                    default -> expression instanceof Expression.Complement || expression instanceof Expression.Chain;
                };
        if (isArithmetic && !expression.holdsCall()) {
            Expression plain = expression.rewrite(Computations::withoutBrackets);
            found.add(new Computation(
                    new Printer(graph.program().dialect())
                            .expression(new Unparser(this::nameOf, true).expr(plain), LONGEST),
                    expression.symbols()));
        }
        // Only one arm of a conditional is computed, and the body of a quantifier perhaps never.
        List<Expression> parts = expression.parts();
        (expression instanceof Expression.Conditional
                        ? parts.subList(0, 1)
                        : expression instanceof Expression.Quantifier ? parts.subList(1, 3) : parts)
                .forEach(it -> gather(it, found));
    }

    private static Expression withoutBrackets(Expression expression) {
        if (!(expression instanceof Expression.Binary it)) {
            return expression;
        }
        Expression left = it.left() instanceof Expression.Binary inner
                        && inner.operator().level() == it.operator().level()
                        && it.operator() != Operator.POWER
                        && !it.operator().isComparison()
                ? new Expression.Binary(inner.left(), inner.operator(), inner.right(), true, inner.span())
                : it.left();
        return new Expression.Binary(left, it.operator(), it.right(), it.span());
    }

    @Override
    final String textOf(Computation expression) {
        return expression.text;
    }
}
