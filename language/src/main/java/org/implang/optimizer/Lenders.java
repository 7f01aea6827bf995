package org.implang.optimizer;

import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.implang.lowering.Pass;
import org.implang.lowering.Sequence;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.optimizer.analysis.UnreadVariables;
import org.implang.optimizer.nodes.HandOverNode;
import org.implang.optimizer.nodes.ReclaimNode;
import org.implang.optimizer.nodes.SettlingNode;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.values.Lender;

/**
 * Lets the loops of the top level make the {@link Moves} of a function. An error or the end of the run shows every variable there, so one
 * that is not read again becomes a {@link Lender}, until it is next assigned or the outermost loop ends.
 */
final class Lenders implements Pass {
    private final SlotMap slots;
    private final UnreadVariables unread;

    /** Those of the outermost loop that is being lowered. */
    private final Set<Symbol> lenders = new LinkedHashSet<>();

    /** What follows the assignments in that loop. Which of them are needed is known only at its end. */
    private final IdentityHashMap<ReclaimNode, Symbol> reclaims = new IdentityHashMap<>();

    Lenders(SlotMap slots, UnreadVariables unread) {
        this.slots = slots;
        this.unread = unread;
    }

    boolean mayLend(Statement statement, Symbol symbol) {
        return unread.isUnreadAfter(statement, symbol);
    }

    HandOverNode.Action lend(Symbol symbol, boolean staysInUse) {
        lenders.add(symbol);
        return new HandOverNode.LendVariable(
                slots.variable(symbol, Type.INT), slots.slot(symbol, Type.INT, false), staysInUse);
    }

    /** Any other way to change a variable reads it too, and so never finds it lending. */
    @Override
    public CommandNode statement(Statement statement, CommandNode node) {
        if (unread.isOutermostLoop(statement)) {
            return settled(node);
        } else if (statement.targets().size() == 1
                && statement.targets().getFirst() instanceof Expression.Variable target
                && unread.isAssignedAround(statement, target.symbol())) {
            ReclaimNode reclaim = new ReclaimNode(node.span(), slots.variable(target.symbol(), Type.INT));
            reclaims.put(reclaim, target.symbol());
            return Sequence.of(List.of(node, reclaim));
        }
        return node;
    }

    private CommandNode settled(CommandNode loop) {
        reclaims.forEach((node, symbol) -> {
            if (!lenders.contains(symbol)) {
                node.disable();
            }
        });
        List<SettlingNode.Place> places = lenders.stream()
                .map(it -> new SettlingNode.Place(slots.variable(it, Type.INT), slots.slot(it, Type.INT, true)))
                .toList();
        reclaims.clear();
        lenders.clear();
        return places.isEmpty() ? loop : new SettlingNode(loop, places);
    }
}
