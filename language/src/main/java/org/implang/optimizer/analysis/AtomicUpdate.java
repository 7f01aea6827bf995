package org.implang.optimizer.analysis;

import java.util.List;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Signature;

/**
 * Recognises a function that gives a parameter's array back with a change, and can no longer fail once it has made that change.
 * A setter, a push, a pop and a swap are such functions. An error then finds the array as it was passed, with no undo log.
 */
public final class AtomicUpdate {
    private final Symbol array;

    private AtomicUpdate(Symbol array) {
        this.array = array;
    }

    public static boolean isMadeBy(Subprogram function, int parameter) {
        return function.signature().parameters().stream().noneMatch(Signature.Parameter::byReference)
                && new AtomicUpdate(function.parameters().get(parameter)).changesLast(function.body());
    }

    private boolean changesLast(List<Statement> body) {
        if (body.isEmpty() || !(body.getLast() instanceof Statement.Return exit) || exit.value() == null) {
            return false;
        }
        int writes = endsWithSwap(body) ? 2 : body.size() > 1 && isWrite(body.get(body.size() - 2)) ? 1 : 0;
        return (isArray(exit.value()) || (writes == 0 && isChangedArray(exit.value())))
                && !Statement.holds(body.subList(0, body.size() - 1 - writes), this::mayChangeArray);
    }

    /** {@code t = a[i]; a[i] = a[j]; a[j] = t; return a;}, whose second write has had its index and its type checked. */
    private boolean endsWithSwap(List<Statement> body) {
        int last = body.size() - 2;
        return last >= 2
                && body.get(last - 2) instanceof Statement.Assign save
                && body.get(last - 1) instanceof Statement.Assign first
                && body.get(last) instanceof Statement.Assign second
                && isWrite(first)
                && isWrite(second)
                && save.target() instanceof Expression.Variable
                && first.target().indices().size() == 1
                && second.target().indices().size() == 1
                && !second.target().indices().getFirst().symbols().contains(array)
                && save.value().placeless().equals(first.target().placeless())
                && first.value().placeless().equals(second.target().placeless())
                && second.value().placeless().equals(save.target().placeless());
    }

    private boolean isWrite(Statement statement) {
        return statement instanceof Statement.Assign it
                && it.target() instanceof Expression.Element
                && it.target().symbol().equals(array)
                && it.operands().stream().noneMatch(AtomicUpdate::mayWorkInPlace);
    }

    /** {@code a ++ [x]} or {@code a[1..]}. */
    private boolean isChangedArray(Expression value) {
        return (value instanceof Expression.Slice
                        || (value instanceof Expression.Concatenation
                                && value.parts().size() == 2))
                && value.parts().stream().anyMatch(this::isArray)
                && value.parts().stream().noneMatch(AtomicUpdate::mayWorkInPlace);
    }

    private boolean isArray(Expression expression) {
        return expression instanceof Expression.Variable it && it.symbol().equals(array);
    }

    /** Any other array may be this one, or one of its rows, under another name. */
    private boolean mayChangeArray(Statement statement) {
        return statement.targets().stream()
                        .anyMatch(it ->
                                it instanceof Expression.Element || it.symbol().equals(array))
                || statement.operands().stream().anyMatch(AtomicUpdate::mayWorkInPlace);
    }

    /** Whether it holds an operation that may change an array which has no other holder. */
    public static boolean mayWorkInPlace(Expression expression) {
        return expression instanceof Expression.Call
                || expression instanceof Expression.Slice
                || expression instanceof Expression.Concatenation
                || expression.parts().stream().anyMatch(AtomicUpdate::mayWorkInPlace);
    }
}
