package org.implang.optimizer.analysis;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.program.Expression;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.program.UsageTypes;

/** The variables of a scope that seem to hold arrays, and which of them may share one. It only says where a move is worth trying. */
public final class ArrayVariables {
    /** More variables than this around one array are not worth looking at before each write. */
    private static final int MOST_ALIASES = 8;

    private final Map<Symbol, Integer> depths = new HashMap<>();
    private final Map<Symbol, Set<Symbol>> aliases = new HashMap<>();

    public ArrayVariables(Scope scope, UsageTypes types) {
        scope.symbols()
                .forEach(symbol -> depths.put(
                        symbol, types.evident(scope.function(), symbol).depth()));
        Statement.walk(scope.body(), statement -> {
            if ((statement instanceof Statement.Assign || statement instanceof Statement.Declare)
                    && isArray(statement.targets().getFirst())) {
                link(
                        statement.targets().getFirst().symbol(),
                        statement.operands().getLast());
            }
        });
    }

    public boolean isArray(Expression.Place place) {
        return depths.getOrDefault(place.symbol(), 0) > place.indices().size();
    }

    /** The variables that may hold its array, a row of it, or an array around it. */
    public Set<Symbol> aliases(Symbol symbol) {
        return aliases.getOrDefault(symbol, Set.of());
    }

    private void link(Symbol target, Expression value) {
        if (!(value instanceof Expression.Place place)) {
            value.parts().forEach(part -> link(target, part));
        } else if (isArray(place)) {
            Set<Symbol> all = new LinkedHashSet<>(List.of(target, place.symbol()));
            all.addAll(aliases(target));
            all.addAll(aliases(place.symbol()));
            if (all.size() <= MOST_ALIASES) {
                all.forEach(symbol -> aliases.put(symbol, all));
            }
        }
    }
}
