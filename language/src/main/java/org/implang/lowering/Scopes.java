package org.implang.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.implang.nodes.CommandNode;
import org.implang.nodes.ImpRootNode;
import org.implang.nodes.tuning.RegionNode;
import org.implang.nodes.tuning.Transfer;
import org.implang.runtime.Layout;
import org.implang.runtime.Variable;
import org.implang.syntax.Dialect;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** Gives variables their slots, and notes which of them each loop and region uses. */
final class Scopes {
    private record Key(String name, @Nullable Type type) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && name.equals(key.name) && type == key.type;
        }

        /** Written out, because a record's own takes the JVM some 20 ms to link. */
        @Override
        public int hashCode() {
            return name.hashCode() + (type == null ? 0 : type.hashCode());
        }
    }

    private final boolean keyedByType;
    private final Set<String> narrowNames;
    private final Map<Key, Variable> variables = new LinkedHashMap<>();
    private final @Nullable Variable steps;

    /** For each loop and region being lowered, innermost first: the variables it uses, and whether it writes them. */
    private final Deque<Map<Variable, Boolean>> uses = new ArrayDeque<>();

    /** The slots of the region being lowered. Outside one it is null, and a variable's slot is its index. */
    private @Nullable Map<Variable, Integer> regionSlots;

    Scopes(Dialect dialect, Set<String> narrowNames, boolean countsSteps) {
        this.keyedByType = dialect.has(Dialect.Rule.KEYED_BY_TYPE);
        this.narrowNames = narrowNames;
        this.steps = countsSteps ? variable("", Type.INT) : null;
    }

    /** The variable of this name. The type counts only where memory is keyed by it. */
    Variable variable(String name, Type type) {
        return variables.computeIfAbsent(
                new Key(name, keyedByType ? type : null),
                key -> new Variable(name, key.type(), variables.size(), isWide(name)));
    }

    boolean isWide(String name) {
        return !narrowNames.contains(name);
    }

    int slot(Variable variable, boolean writes) {
        if (!uses.isEmpty()) {
            uses.getFirst().merge(variable, writes, Boolean::logicalOr);
        }
        return slotInFrame(variable);
    }

    private int slotInFrame(Variable variable) {
        Map<Variable, Integer> slots = regionSlots;
        return slots == null ? variable.index() : slots.computeIfAbsent(variable, _ -> slots.size());
    }

    boolean countsSteps() {
        return steps != null;
    }

    int stepsSlot() {
        return slot(Objects.requireNonNull(steps), true);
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

    /** Lowers commands into a region. Regions do not nest. */
    CommandNode region(ImpRootNode.Origin origin, Supplier<CommandNode> lowering) {
        regionSlots = new HashMap<>();
        uses.push(new LinkedHashMap<>());
        CommandNode body = lowering.get();
        List<Transfer.Link> links = new ArrayList<>();
        uses.pop()
                .forEach((variable, written) ->
                        links.add(new Transfer.Link(variable, variable.index(), slotInFrame(variable), written)));
        regionSlots = null;
        return new RegionNode(origin, links.size(), new Transfer(links), body);
    }

    Layout layout(boolean alsoWhile) {
        return new Layout(List.copyOf(variables.values()), steps == null ? -1 : steps.index(), alsoWhile);
    }
}
