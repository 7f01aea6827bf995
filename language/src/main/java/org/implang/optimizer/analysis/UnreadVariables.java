package org.implang.optimizer.analysis;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.implang.flow.ControlFlowGraph;
import org.implang.flow.LastUses;
import org.implang.program.Expression;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a variable of the top level has an array that the program will not read again. It looks only at loops, and at the variables
 * that each outermost one assigns. Any other variable could cause only one copy.
 */
public final class UnreadVariables {
    public static final UnreadVariables NONE = new UnreadVariables();

    /** For each statement inside an outermost loop, the variables that the loop gives arrays. */
    private final IdentityHashMap<Statement, Set<Symbol>> assignedAround = new IdentityHashMap<>();

    private final Set<Statement> outermostLoops = Collections.newSetFromMap(new IdentityHashMap<>());
    private @Nullable LastUses reads;

    private UnreadVariables() {}

    public static UnreadVariables of(Scope top, ControlFlowGraph graph, ArrayVariables arrays) {
        UnreadVariables unread = new UnreadVariables();
        unread.search(top.body(), arrays);
        unread.reads = unread.assignedAround.isEmpty() ? null : LastUses.ofReads(top, graph);
        return unread;
    }

    private void search(List<Statement> block, ArrayVariables arrays) {
        for (Statement statement : block) {
            if (!(statement instanceof Statement.Loop loop)) {
                statement.blocks().forEach(inner -> search(inner, arrays));
                continue;
            }
            Set<Symbol> assigned = Statement.replaces(loop.turn());
            assigned.removeIf(it -> !arrays.isArray(new Expression.Variable(it, Span.NONE)));
            if (!assigned.isEmpty()) {
                outermostLoops.add(loop);
                Statement.walk(loop.turn(), inner -> assignedAround.put(inner, assigned));
            }
        }
    }

    /** Whether the array that a variable has before a statement is not read once that has run. */
    public boolean isUnreadAfter(Statement statement, Symbol symbol) {
        return isAssignedAround(statement, symbol) && reads != null && reads.isDeadAfter(statement, symbol);
    }

    /** Whether the outermost loop around a statement gives a variable arrays. */
    public boolean isAssignedAround(Statement statement, Symbol symbol) {
        return assignedAround.getOrDefault(statement, Set.of()).contains(symbol);
    }

    /** Whether it is an outermost loop with such variables. */
    public boolean isOutermostLoop(Statement statement) {
        return outermostLoops.contains(statement);
    }
}
