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

    /** How many statements at the end of a block change an array, keep its type, and cannot fail once they have begun to change it. */
    static int finalChanges(List<Statement> block, Symbol array) {
        AtomicUpdate update = new AtomicUpdate(array);
        boolean resizes = !block.isEmpty()
                && block.getLast() instanceof Statement.Assign it
                && update.isArray(it.target())
                && update.isChangedArray(it.value());
        return resizes ? 1 : update.finalWrites(block);
    }

    private boolean changesLast(List<Statement> body) {
        if (body.isEmpty() || !(body.getLast() instanceof Statement.Return exit) || exit.value() == null) {
            return false;
        }
        int writes = finalWrites(body.subList(0, body.size() - 1));
        return (isArray(exit.value()) || (writes == 0 && isChangedArray(exit.value())))
                && !Statement.holds(body.subList(0, body.size() - 1 - writes), this::mayChangeArray);
    }

    private int finalWrites(List<Statement> block) {
        return endsWithSwap(block) ? 2 : !block.isEmpty() && isWrite(block.getLast()) ? 1 : 0;
    }

    /** {@code t = a[i]; a[i] = a[j]; a[j] = t;}, whose second write has had its index and its type checked. */
    private boolean endsWithSwap(List<Statement> body) {
        int last = body.size() - 1;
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
