package org.implang.optimizer.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import org.implang.flow.LastUses;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@code r = g[i]; ...; g[i] = r;}, and in it the statements that change {@code r} when nobody will see the old {@code g[i]} again.
 */
public final class RowUpdates {
    /** The most statements between taking a row out and putting it back. It keeps the search linear. */
    private static final int FURTHEST = 32;

    private final LastUses lastUses;
    private final boolean countsSteps;
    private final IdentityHashMap<Statement, Statement.Assign> putBacks = new IdentityHashMap<>();

    public RowUpdates(Scope scope, LastUses lastUses, boolean countsSteps) {
        this.lastUses = lastUses;
        this.countsSteps = countsSteps;
        search(scope.body());
    }

    /** The {@code g[i] = r} that follows, if the statement may change the array of {@code r} in place though {@code g[i]} has it too. */
    public Statement.@Nullable Assign putBackAfter(Statement change) {
        return putBacks.get(change);
    }

    private void search(List<Statement> nested) {
        List<Statement> block = new ArrayList<>();
        flatten(nested, block);
        for (int end = 0; end < block.size(); end++) {
            block.get(end).blocks().forEach(this::search);
            if (block.get(end) instanceof Statement.Assign putBack
                    && putBack.target() instanceof Expression.Element
                    && putBack.value() instanceof Expression.Variable row) {
                int start = end - 1;
                while (start >= 0 && end - start <= FURTHEST && !takesOut(block.get(start), putBack)) {
                    start--;
                }
                if (start >= 0 && takesOut(block.get(start), putBack)) {
                    markChanges(block.subList(start + 1, end), row.symbol(), putBack);
                }
            }
        }
    }

    private static void flatten(List<Statement> nested, List<Statement> block) {
        for (Statement statement : nested) {
            if (statement instanceof Derived derived) {
                flatten(derived.expansion(), block);
            } else {
                block.add(statement);
            }
        }
    }

    private static boolean takesOut(Statement statement, Statement.Assign putBack) {
        return (statement instanceof Statement.Assign || statement instanceof Statement.Declare)
                && statement.operands().getLast() instanceof Expression.Element element
                && element.symbol().equals(putBack.target().symbol())
                && statement
                        .targets()
                        .getFirst()
                        .placeless()
                        .equals(putBack.value().placeless())
                && element.placeless().equals(putBack.target().placeless());
    }

    private void markChanges(List<Statement> between, Symbol row, Statement.Assign putBack) {
        Expression.Place place = putBack.target();
        // The place is read again before each change, and must then be the one that was read without an error.
        if (place.holdsCall() || !Collections.disjoint(Statement.writes(between).keySet(), place.symbols())) {
            return;
        }
        for (Statement statement : between.subList(firstUnseen(between, row, place.symbol()), between.size())) {
            if (changes(statement, row)) {
                putBacks.putIfAbsent(statement, putBack);
            }
        }
    }

    /** From this statement on, neither the program nor an error can show that the matrix changed too early. */
    private int firstUnseen(List<Statement> between, Symbol row, Symbol matrix) {
        int first = between.size();
        if (!lastUses.isObservable(matrix)) {
            while (first > 0 && !mayShow(between.get(first - 1), matrix)) {
                first--;
            }
        } else if (countsSteps) {
            return first;
        }
        int atomic = between.size() - AtomicUpdate.finalChanges(between, row);
        // The first of those changes has read all its operands before it writes.
        boolean readsLater = atomic + 1 < between.size() && mayShow(between.getLast(), matrix);
        return readsLater ? first : Math.min(first, atomic);
    }

    private static boolean mayShow(Statement statement, Symbol matrix) {
        return Statement.holds(
                List.of(statement),
                it -> it instanceof Statement.Jump
                        || it.expressions().stream().anyMatch(part -> Consumers.mentions(part, matrix)));
    }

    private static boolean changes(Statement statement, Symbol row) {
        Integer level = Statement.writes(List.of(statement)).get(row);
        return level != null
                && (level > 0
                        || Statement.holds(
                                List.of(statement),
                                it -> it.operands().stream().anyMatch(AtomicUpdate::mayWorkInPlace)));
    }
}
