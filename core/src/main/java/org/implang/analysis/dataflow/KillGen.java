package org.implang.analysis.dataflow;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.analysis.graph.Analysis;
import org.implang.analysis.graph.Block;
import org.implang.analysis.graph.FlowGraph;
import org.implang.flow.ControlFlowGraph;
import org.implang.program.Symbol;
import org.jspecify.annotations.Nullable;

/** An analysis whose values are sets, and in which each block takes some elements out and puts others in. */
public abstract class KillGen<T> implements Analysis<Set<T>> {
    final FlowGraph graph;
    private final Map<Integer, Effect> effects = new LinkedHashMap<>();
    private final Set<String> ambiguous = new HashSet<>();
    private @Nullable Set<T> universe;

    KillGen(FlowGraph graph) {
        this.graph = graph;
        graph.blocks().forEach(it -> effects.put(it.label(), Effect.of(it, graph.program())));
        Set<String> names = new HashSet<>();
        graph.scope().symbols().stream()
                .filter(KillGen::isListed)
                .filter(it -> !names.add(it.name()))
                .forEach(it -> ambiguous.add(it.name()));
    }

    /** Its letters in the book. */
    abstract String name();

    /** Whether an element must come by every path, and not just by some. */
    abstract boolean isMust();

    abstract boolean kills(Effect block, T element);

    abstract Set<T> gen(Effect block);

    abstract String textOf(T element);

    Comparator<T> order() {
        return Comparator.comparing(this::textOf);
    }

    static boolean isListed(Symbol symbol) {
        return symbol.is(Symbol.Kind.VARIABLE) || symbol.is(Symbol.Kind.LOCAL) || symbol.is(Symbol.Kind.LIMIT);
    }

    final String nameOf(Symbol symbol) {
        return ambiguous.contains(symbol.name()) ? symbol.label() : symbol.name();
    }

    private Set<T> universe() {
        if (universe == null) {
            universe = Stream.concat(start().stream(), effects.values().stream().flatMap(it -> all(it).stream()))
                    .collect(Collectors.toSet());
        }
        return universe;
    }

    /** The elements that a block has to do with. */
    Set<T> all(Effect block) {
        return gen(block);
    }

    @Override
    public final @Nullable Set<T> transfer(ControlFlowGraph.Action action, Set<T> before) {
        Block block = graph.blockOf(action);
        if (block == null) {
            return FlowGraph.isTaken(action) ? before : null;
        }
        Effect effect = effectOf(block);
        Set<T> after = new HashSet<>(before);
        after.removeIf(it -> kills(effect, it));
        after.addAll(gen(effect));
        return Set.copyOf(after);
    }

    private Effect effectOf(Block block) {
        return Objects.requireNonNull(effects.get(block.label()));
    }

    /** The equations hold of blocks that no run gets to as well. */
    @Override
    public final Set<T> unreached() {
        return isMust() ? universe() : Set.of();
    }

    @Override
    public final boolean leq(Set<T> first, Set<T> second) {
        return isMust() ? first.containsAll(second) : second.containsAll(first);
    }

    @Override
    public final Set<T> join(Set<T> first, Set<T> second) {
        return (isMust() ? first.stream().filter(second::contains) : Stream.concat(first.stream(), second.stream()))
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public final List<String> items(@Nullable Set<T> value, int offset) {
        return (value == null ? unreached() : value)
                .stream().sorted(order()).map(this::textOf).toList();
    }

    @Override
    public final String text(@Nullable Set<T> value, int offset) {
        List<String> items = items(value, offset);
        return items.isEmpty() ? "∅" : "{" + String.join(", ", items) + "}";
    }

    @Override
    public final Equations equations() {
        return new Equations(name(), isMust() ? "∩" : "∪", text(start(), 0));
    }

    @Override
    public final List<String> killAndGen(Block block) {
        Effect effect = effectOf(block);
        return List.of(
                text(universe().stream().filter(it -> kills(effect, it)).collect(Collectors.toSet()), 0),
                text(gen(effect), 0));
    }

    @Override
    public final String applied(Block block, String value) {
        List<String> sets = killAndGen(block);
        String kept = sets.getFirst().equals("∅") ? value : value + " \\ " + sets.getFirst();
        return sets.getLast().equals("∅")
                ? kept
                : (kept.equals(value) ? kept : "(" + kept + ")") + " ∪ " + sets.getLast();
    }
}
