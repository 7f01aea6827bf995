package org.implang.optimizer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.implang.lowering.SlotMap;
import org.implang.nodes.CommandNode;
import org.implang.optimizer.nodes.RegionNode;
import org.implang.optimizer.nodes.Transfer;
import org.implang.runtime.Variable;
import org.jspecify.annotations.Nullable;

/** Notes which slots each loop and region uses, so that it can copy just those to a frame of its own. */
final class TrackedSlots extends SlotMap {
    /** For each loop and region being lowered, innermost first: the variables it uses, and whether it writes them. */
    private final Deque<Map<Variable, Boolean>> uses = new ArrayDeque<>();

    /** The slots of the region being lowered, which has a smaller frame. Outside one it is null. */
    private @Nullable Map<Variable, Integer> regionSlots;

    TrackedSlots(SlotMap plain) {
        super(plain);
    }

    @Override
    protected int slot(Variable variable, boolean writes) {
        if (!uses.isEmpty()) {
            uses.getFirst().merge(variable, writes, Boolean::logicalOr);
        }
        return slotInFrame(variable);
    }

    private int slotInFrame(Variable variable) {
        Map<Variable, Integer> slots = regionSlots;
        return slots == null ? variable.index() : slots.computeIfAbsent(variable, _ -> slots.size());
    }

    boolean isInLoop() {
        return uses.size() > (regionSlots == null ? 0 : 1);
    }

    void beginLoop() {
        uses.push(new LinkedHashMap<>());
    }

    Transfer endLoop() {
        List<Transfer.Link> links = new ArrayList<>();
        uses.pop().forEach((variable, written) -> {
            int slot = slot(variable, written);
            links.add(new Transfer.Link(variable, slot, slot, written));
        });
        return new Transfer(links);
    }

    /** Lowers statements into a region. Regions do not nest. */
    CommandNode region(Supplier<CommandNode> lowering) {
        regionSlots = new HashMap<>();
        uses.push(new LinkedHashMap<>());
        CommandNode body = lowering.get();
        List<Transfer.Link> links = new ArrayList<>();
        uses.pop()
                .forEach((variable, written) ->
                        links.add(new Transfer.Link(variable, variable.index(), slotInFrame(variable), written)));
        regionSlots = null;
        return new RegionNode(engine(), links.size(), new Transfer(links), body);
    }
}
