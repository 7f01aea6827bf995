package org.implang.optimizer.analysis;

import java.util.List;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.jspecify.annotations.Nullable;

/**
 * A counted loop whose every turn sets the next element of an array, either to a value that never changes or to the next element of an array.
 *
 * @param source an {@link Expression.Element} for a copy
 */
public record BulkLoop(CountedLoop loop, Expression.Element target, Expression source) {
    /** Null if the loop does anything but fill or copy. */
    public static @Nullable BulkLoop of(Statement.Loop loop, CountedLoop counted) {
        List<Statement> turn = loop.turn();
        if (turn.size() != 2
                || counted.step() != 1
                || loop.conjuncts().size() > 1
                || !(turn.getFirst() instanceof Statement.Assign write
                        && write.target() instanceof Expression.Element target)) {
            return null;
        }
        Expression source = write.value();
        boolean fits = movesOn(target, counted)
                && (source instanceof Expression.Element element
                        ? movesOn(element, counted)
                        : source instanceof Expression.Truth || isFixed(source, counted));
        return fits ? new BulkLoop(counted, target, source) : null;
    }

    private static boolean movesOn(Expression.Element element, CountedLoop loop) {
        return element.array() instanceof Expression.Variable && followsCounter(element.index(), loop);
    }

    /** Whether an index is the counter, plus or minus what never changes. */
    private static boolean followsCounter(Expression index, CountedLoop loop) {
        if (index instanceof Expression.Binary sum && sum.operator().level() == Level.SUM) {
            return isFixed(sum.right(), loop)
                    ? followsCounter(sum.left(), loop)
                    : sum.operator() == Operator.ADD && isFixed(sum.left(), loop) && followsCounter(sum.right(), loop);
        }
        return index instanceof Expression.Variable variable
                && variable.symbol().equals(loop.counter());
    }

    private static boolean isFixed(Expression expression, CountedLoop loop) {
        return loop.isLinear(expression) && !expression.symbols().contains(loop.counter());
    }
}
