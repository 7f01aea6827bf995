package org.implang.lowering;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.implang.ImpLanguage;
import org.implang.analysis.Analysis;
import org.implang.analysis.Ranges;
import org.implang.analysis.Scope;
import org.implang.analysis.Symbol;
import org.implang.nodes.CommandNode;
import org.implang.nodes.tuning.RegionNode;
import org.implang.nodes.tuning.Transfer;
import org.implang.nodes.variable.StoreNode;
import org.implang.runtime.Layout;
import org.implang.runtime.Variable;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Signature;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.values.Arithmetic;
import org.jspecify.annotations.Nullable;

/** Gives the symbols of one scope their slots, and notes which of them each loop and region uses. */
final class SlotMap {
    private final ImpLanguage language;
    private final Layout layout;
    private final Ranges ranges;
    private final Mode mode;
    private final @Nullable Variable steps;

    /** For each loop and region being lowered, innermost first: the variables it uses, and whether it writes them. */
    private final Deque<Map<Variable, Boolean>> uses = new ArrayDeque<>();

    /** The slots of the region being lowered. Outside one it is null, and a variable's slot is its index. */
    private @Nullable Map<Variable, Integer> regionSlots;

    SlotMap(ImpLanguage language, Analysis analysis, Scope scope, Ranges ranges, Mode mode) {
        this.mode = mode;
        this.language = language;
        this.ranges = ranges;
        int slots = scope.symbols().size();
        this.steps = mode.countsSteps() ? new Variable(slots++) : null;
        List<Signature.Parameter> parameters =
                scope.function() != null ? scope.function().signature().parameters() : null;
        List<Variable> variables = new ArrayList<>();
        for (Symbol symbol : scope.symbols()) {
            Variable.Life life = parameters == null
                    ? Variable.Life.LASTING
                    : symbol.index() < parameters.size()
                                    && parameters.get(symbol.index()).type() != null
                            ? Variable.Life.ALWAYS_DECLARED
                            : Variable.Life.LOCAL;
            variables.add(new Variable(
                    symbol,
                    life,
                    life == Variable.Life.LOCAL && symbol.mayBeDeclared() ? new Variable(slots++) : null,
                    isWide(symbol)));
        }
        this.layout = new Layout(analysis, scope, variables, steps == null ? -1 : steps.index(), slots);
    }

    ImpLanguage language() {
        return language;
    }

    Mode mode() {
        return mode;
    }

    Layout layout() {
        return layout;
    }

    Scope scope() {
        return layout.scope();
    }

    Arithmetic arithmetic() {
        return layout.analysis().arithmetic();
    }

    boolean has(Rule rule) {
        return layout.analysis().dialect().has(rule);
    }

    /** The variable of this name. The type counts only where memory is keyed by it. */
    Variable variable(String name, Type type) {
        return layout.variables().get(scope().symbol(name, type).index());
    }

    Ranges ranges() {
        return ranges;
    }

    boolean isWide(String name) {
        return isWide(scope().symbol(name));
    }

    /** 32 bits let the compiler count turns, and drop the checks on an index. Any other variable would gain nothing, and cost a compilation on the day it overflows. */
    private boolean isWide(Symbol symbol) {
        return !symbol.isIndexLike() && !ranges.isNarrowCounter(symbol);
    }

    StoreNode store(Span span, String name, Type type) {
        Variable variable = variable(name, type);
        return new StoreNode(
                span,
                variable,
                slot(variable, true),
                variable.declaredFlag() != null ? slot(variable.declaredFlag(), true) : -1,
                has(Rule.MUST_DECLARE),
                has(Rule.INTEGERS_ONLY));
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

    /** -1 if steps are not counted. */
    int stepsSlot() {
        return steps == null ? -1 : slot(steps, true);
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
    CommandNode region(Supplier<CommandNode> lowering) {
        regionSlots = new HashMap<>();
        uses.push(new LinkedHashMap<>());
        CommandNode body = lowering.get();
        List<Transfer.Link> links = new ArrayList<>();
        uses.pop()
                .forEach((variable, written) ->
                        links.add(new Transfer.Link(variable, variable.index(), slotInFrame(variable), written)));
        regionSlots = null;
        return new RegionNode(language, links.size(), new Transfer(links), body);
    }
}
