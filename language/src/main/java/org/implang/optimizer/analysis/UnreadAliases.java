package org.implang.optimizer.analysis;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.implang.flow.ControlFlowGraph;
import org.implang.flow.LastUses;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Statement;
import org.implang.program.Symbol;

/**
 * Finds, in the loops of the top level, each {@code g[i][j] = x} that follows an {@code r = g[i]} when {@code r} will not be read again,
 * and likewise each {@code a[i] = x} after a {@code b = a}.
 */
public final class UnreadAliases {
    /** Each of them is looked at before the write. */
    private static final int MOST = 3;

    /** A variable, or with a depth, its rows at that depth. */
    private record Source(Symbol symbol, int depth) {}

    private final IdentityHashMap<Expression.Place, List<Symbol>> atWrites = new IdentityHashMap<>();
    private final Set<Symbol> all = new HashSet<>();

    public UnreadAliases(Program program) {
        Map<Source, Set<Symbol>> aliases = new HashMap<>();
        Set<Statement> writes = Collections.newSetFromMap(new IdentityHashMap<>());
        visitLoops(program.top().body(), false, aliases, writes);
        writes.removeIf(it -> !aliases.containsKey(written(it)));
        if (writes.isEmpty()) {
            return;
        }
        LastUses uses = LastUses.ofReads(
                program.top(), ControlFlowGraph.of(program.top().body()));
        // A `halt` goes straight to the postcondition.
        Set<Symbol> readAtEnd = new HashSet<>();
        Statement.walk(program.postcondition(), it -> it.operands().forEach(part -> readAtEnd.addAll(part.symbols())));
        for (Statement write : writes) {
            Source source = written(write);
            List<Symbol> unread = aliases.getOrDefault(source, Set.of()).stream()
                    .filter(it -> !it.equals(source.symbol()) && uses.isDeadAfter(write, it) && !readAtEnd.contains(it))
                    .limit(MOST)
                    .toList();
            atWrites.put(write.targets().getFirst(), unread);
            all.addAll(unread);
        }
    }

    private static void visitLoops(
            List<Statement> block, boolean isInLoop, Map<Source, Set<Symbol>> aliases, Set<Statement> writes) {
        for (Statement statement : block) {
            if (isInLoop
                    && (statement instanceof Statement.Assign
                            || statement instanceof Statement.Declare
                            || statement instanceof Statement.Update)) {
                Expression.Place target = statement.targets().getFirst();
                if (target instanceof Expression.Element) {
                    writes.add(statement);
                } else if (statement.operands().getLast() instanceof Expression.Place value) {
                    aliases.computeIfAbsent(
                                    new Source(value.symbol(), value.indices().size()), _ -> new LinkedHashSet<>())
                            .add(target.symbol());
                }
            }
            for (List<Statement> inner : statement.blocks()) {
                visitLoops(inner, isInLoop || statement instanceof Statement.Loop, aliases, writes);
            }
        }
    }

    private static Source written(Statement write) {
        Expression.Place target = write.targets().getFirst();
        return new Source(target.symbol(), target.indices().size() - 1);
    }

    /** The variables that may hold the array of this very target, and are not read again before they are assigned. */
    public List<Symbol> at(Expression.Place target) {
        return atWrites.getOrDefault(target, List.of());
    }

    /** Whether it is one of those for some target. */
    public boolean contains(Symbol symbol) {
        return all.contains(symbol);
    }
}
