package org.implang.analysis;

import java.math.BigInteger;
import java.util.List;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * A counted loop whose every turn sets the next element of an array, either to a value that never changes or to the next element of an array.
 *
 * @param source an {@link Expr.Element} for a copy
 */
public record BulkLoop(CountedLoop loop, Expr.Element target, Expr source) {
    /** Null if the loop is none. */
    public static @Nullable BulkLoop of(Command.Loop loop, CountedLoop counted) {
        List<Command> turn = loop.turn();
        if (turn.size() != 2
                || !counted.rises()
                || CountedLoop.conjuncts(loop).size() > 1
                || !(turn.getFirst() instanceof Command.Assign(Expr.Element target, Expr source, Span _))
                || !((turn.getLast() instanceof Command.Change change ? change.asAssignment() : turn.getLast())
                        instanceof Command.Assign(Expr.Variable _, Expr.Operation step, Span _))
                || !(step.operands().getLast() instanceof Expr.Numeral by)
                || !by.value().equals(BigInteger.ONE)) {
            return null;
        }
        boolean fits = movesOn(target, counted)
                && (source instanceof Expr.Element element
                        ? movesOn(element, counted)
                        : source instanceof Expr.Truth || isFixed(source, counted));
        return fits ? new BulkLoop(counted, target, source) : null;
    }

    /** Whether the index is the counter, plus or minus what never changes. */
    private static boolean movesOn(Expr.Element element, CountedLoop loop) {
        Expr index = element.index();
        List<Expr> terms = index instanceof Expr.Operation sum && sum.level() == Level.SUM && !sum.groupsRight()
                ? sum.operands()
                : List.of(index);
        List<Expr> moving = terms.stream().filter(term -> !isFixed(term, loop)).toList();
        if (!(element.array() instanceof Expr.Variable)
                || moving.size() != 1
                || !(moving.getFirst() instanceof Expr.Variable)) {
            return false;
        }
        int at = terms.indexOf(moving.getFirst());
        return at == 0 || ((Expr.Operation) index).operators().get(at - 1) == Operator.ADD;
    }

    private static boolean isFixed(Expr expr, CountedLoop loop) {
        return loop.isLinear(expr) && !expr.names().contains(loop.counter().name());
    }
}
