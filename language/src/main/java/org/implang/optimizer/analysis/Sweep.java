package org.implang.optimizer.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * A counted loop that takes all its turns, unless the run ends.
 *
 * @param writes the arrays whose elements it may write, each with the place of its first write
 */
public record Sweep(CountedLoop loop, Map<Target, Span> writes) {
    /** The array of a variable, or the row of it that another variable selects. The loop assigns to neither variable. */
    public record Target(Symbol array, @Nullable Symbol row) {}

    /** Null if the loop is not of this form, or writes to no such array. */
    public static @Nullable Sweep of(Statement.Loop loop) {
        Map<Target, Span> writes = writes(loop);
        CountedLoop counted = writes.isEmpty() ? null : CountedLoop.of(loop);
        return counted == null || loop.conjuncts().size() > 1 || mayLeave(loop.body(), true)
                ? null
                : new Sweep(counted, writes);
    }

    private static Map<Target, Span> writes(Statement.Loop loop) {
        Set<Symbol> replaced = Statement.replaces(List.of(loop));
        Map<Target, Span> writes = new LinkedHashMap<>();
        Statement.walk(loop.body(), statement -> {
            for (Expression.Place place : statement.targets()) {
                List<Expression> indices = place.indices();
                if (replaced.contains(place.symbol())) {
                    continue;
                }
                if (indices.size() == 1) {
                    writes.putIfAbsent(new Target(place.symbol(), null), statement.span());
                } else if (indices.size() == 2
                        && indices.getFirst() instanceof Expression.Variable row
                        && !replaced.contains(row.symbol())) {
                    writes.putIfAbsent(new Target(place.symbol(), row.symbol()), statement.span());
                }
            }
        });
        return writes;
    }

    private static boolean mayLeave(List<Statement> block, boolean byBreak) {
        return block.stream()
                .anyMatch(it -> it instanceof Statement.Return
                        || (byBreak && it instanceof Statement.Break)
                        || it.blocks().stream()
                                .anyMatch(inner -> mayLeave(inner, byBreak && !(it instanceof Statement.Loop))));
    }
}
