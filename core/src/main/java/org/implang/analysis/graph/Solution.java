package org.implang.analysis.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.implang.flow.ControlFlowGraph;
import org.implang.flow.FixedPoint;
import org.implang.flow.WorkLimit;
import org.jspecify.annotations.Nullable;

/** An analysis that has been solved, at the entry and the exit of each block. */
public final class Solution<V> implements FixedPoint.Observer<V> {
    /** A block's two values, as text. */
    public record Row(Block block, String entry, String exit) {}

    /** A round of the iteration, with the blocks whose values it has changed. */
    public record Round(String title, List<Row> rows) {}

    private final FlowGraph graph;
    private final Analysis<V> analysis;
    private final boolean keepsRounds;
    private final List<@Nullable V> values;
    private final List<Round> rounds = new ArrayList<>();

    /** For the rounds: the blocks that depend on each point, those that may have changed, and each as it was last shown. */
    private final Map<Integer, List<Block>> readers = new HashMap<>();

    private final SortedMap<Integer, Block> touched = new TreeMap<>();
    private final Map<Integer, Row> shown = new HashMap<>();
    private String title;

    private Solution(FlowGraph graph, Analysis<V> analysis, boolean keepsRounds) {
        this.graph = graph;
        this.analysis = analysis;
        this.keepsRounds = keepsRounds;
        this.values = new ArrayList<>(Collections.nCopies(graph.points().size(), null));
        this.title = analysis.isBackward() ? "from the end" : "from the start";
        for (Block block : keepsRounds ? graph.blocks() : List.<Block>of()) {
            block.edges()
                    .forEach(it -> readers.computeIfAbsent(source(it), _ -> new ArrayList<>())
                            .add(block));
        }
    }

    /** Null if the budget runs out. */
    public static <V> @Nullable Solution<V> of(
            FlowGraph graph, Analysis<V> analysis, boolean keepsRounds, WorkLimit budget) {
        Solution<V> solution = new Solution<>(graph, analysis, keepsRounds);
        ControlFlowGraph points = analysis.isBackward() ? graph.points().reversed() : graph.points();
        boolean isSolved = FixedPoint.solve(points, analysis, analysis.start(), budget, solution) != null;
        solution.endRound();
        return isSolved ? solution : null;
    }

    private int forwards(int point) {
        return analysis.isBackward() ? values.size() - 1 - point : point;
    }

    private int source(ControlFlowGraph.Edge edge) {
        return analysis.isBackward() ? edge.to() : edge.from();
    }

    @Override
    public void set(int point, @Nullable V value) {
        values.set(forwards(point), value);
        if (keepsRounds && (value != null || !rounds.isEmpty())) {
            readers.getOrDefault(forwards(point), List.of()).forEach(it -> touched.put(it.label(), it));
        }
    }

    @Override
    public void again(int head, FixedPoint.Phase phase) {
        if (keepsRounds) {
            endRound();
            String how = !analysis.widens()
                    ? "again"
                    : phase == FixedPoint.Phase.JOIN
                            ? "joined"
                            : phase == FixedPoint.Phase.WIDEN ? "widened (∇)" : "narrowed (Δ)";
            title = "the loop at "
                    + graph.next(forwards(head)).stream()
                            .filter(it -> it > 0)
                            .findFirst()
                            .map(String::valueOf)
                            .orElse("its head")
                    + ", " + how;
        }
    }

    private void endRound() {
        List<Row> changed = new ArrayList<>();
        for (Block block : touched.values()) {
            Row row = row(block);
            Row before = shown.put(block.label(), row);
            if (before == null || !before.entry.equals(row.entry) || !before.exit.equals(row.exit)) {
                changed.add(row);
            }
        }
        touched.clear();
        if (keepsRounds) {
            rounds.add(new Round(title, changed));
        }
    }

    /** The value before a block in the direction of the analysis, or with {@code applied}, after it. */
    private @Nullable V value(Block block, boolean applied) {
        V all = null;
        for (ControlFlowGraph.Edge edge : block.edges()) {
            V before = values.get(source(edge));
            V own = before == null || !applied ? before : analysis.transfer(edge.action(), before);
            all = all == null ? own : own == null ? all : analysis.join(all, own);
        }
        return all;
    }

    public @Nullable V at(int point) {
        return values.get(point);
    }

    public Row row(Block block) {
        return new Row(
                block,
                analysis.text(value(block, analysis.isBackward()), block.span().start()),
                analysis.text(value(block, !analysis.isBackward()), block.span().end()));
    }

    public List<String> items(Block block, boolean atExit) {
        return analysis.items(
                value(block, atExit != analysis.isBackward()),
                atExit ? block.span().end() : block.span().start());
    }

    public FlowGraph graph() {
        return graph;
    }

    public Analysis<V> analysis() {
        return analysis;
    }

    public List<Round> rounds() {
        return rounds;
    }

    /** Two for each block, as the book writes them. */
    public List<String> equations() {
        boolean isBackward = analysis.isBackward();
        Analysis.Equations own = analysis.equations();
        BiFunction<Integer, Boolean, String> name =
                (label, after) -> own.name() + (after != isBackward ? "_exit(" : "_entry(") + label + ")";
        Map<Integer, List<String>> sources = new HashMap<>();
        BiConsumer<Integer, String> add = (label, source) ->
                sources.computeIfAbsent(label, _ -> new ArrayList<>()).add(source);
        graph.next(0).stream().filter(_ -> !isBackward).forEach(it -> add.accept(it, own.start()));
        for (FlowGraph.Flow flow : graph.flow()) {
            if (isBackward) {
                add.accept(flow.from(), flow.to() == 0 ? own.start() : name.apply(flow.to(), true));
            } else {
                boolean isSplit = flow.outcome() != null
                        && analysis.killAndGen(graph.blocks().getFirst()).isEmpty();
                add.accept(
                        flow.to(),
                        isSplit
                                ? name.apply(flow.from(), true).replace("_exit", "_" + flow.outcome())
                                : name.apply(flow.from(), true));
            }
        }
        List<String> equations = new ArrayList<>();
        for (Block block : graph.blocks()) {
            String before = name.apply(block.label(), false);
            List<String> pair = List.of(
                    before + " = "
                            + String.join(" " + own.join() + " ", sources.getOrDefault(block.label(), List.of("⊥"))),
                    name.apply(block.label(), true) + " = " + analysis.applied(block, before));
            equations.addAll(isBackward ? pair.reversed() : pair);
        }
        return equations;
    }
}
