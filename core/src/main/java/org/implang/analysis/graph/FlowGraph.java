package org.implang.analysis.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.implang.flow.ControlFlowGraph;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.program.Unparser;
import org.implang.syntax.Printer;
import org.implang.syntax.Role;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The blocks of the top level or of one function, and the flow between them. */
public final class FlowGraph {
    /** A pair of the flow. It has an outcome if it leaves a test. */
    public record Flow(int from, int to, @Nullable Boolean outcome) {}

    private static final int LONGEST_TEXT = 200;

    private final Program program;
    private final Scope scope;
    private final ControlFlowGraph points;
    private final List<List<ControlFlowGraph.Edge>> outgoing = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private final IdentityHashMap<Object, Block> bySubject = new IdentityHashMap<>();

    private FlowGraph(Program program, Scope scope) {
        this.program = program;
        this.scope = scope;
        this.points = ControlFlowGraph.ofEachStatement(scope.body());
        IntStream.range(0, points.size()).forEach(_ -> outgoing.add(new ArrayList<>()));
        points.edges().forEach(edge -> outgoing.get(edge.from()).add(edge));
    }

    /** One for each scope. The labels run through all of them, in the order of the text. With {@code withNotes}, a note is a block too. */
    public static List<FlowGraph> of(Program program, boolean withNotes) {
        record Found(FlowGraph graph, Object subject, Span span, List<ControlFlowGraph.Edge> edges) {}
        List<FlowGraph> graphs =
                program.scopes().stream().map(it -> new FlowGraph(program, it)).toList();
        IdentityHashMap<Object, Found> known = new IdentityHashMap<>();
        List<Found> all = new ArrayList<>();
        for (FlowGraph graph : graphs) {
            for (ControlFlowGraph.Edge edge :
                    graph.outgoing.stream().flatMap(List::stream).toList()) {
                Object subject = subjectOf(edge.action());
                if (subject != null && isBlock(subject, withNotes)) {
                    known.computeIfAbsent(subject, _ -> {
                                all.add(new Found(graph, subject, spanOf(subject), new ArrayList<>()));
                                return all.getLast();
                            })
                            .edges
                            .add(edge);
                }
            }
        }
        all.sort(Comparator.comparingInt(it -> it.span.start()));
        for (int i = 0; i < all.size(); i++) {
            Found it = all.get(i);
            Subprogram function = it.graph.scope.function();
            it.graph.blocks.add(new Block(
                    i + 1, function == null ? null : function.name(), it.span, it.graph.textOf(it.subject), it.edges));
            it.graph.bySubject.put(it.subject, it.graph.blocks.getLast());
        }
        return graphs;
    }

    private static @Nullable Object subjectOf(ControlFlowGraph.Action action) {
        return switch (action) {
            case ControlFlowGraph.Run run ->
                run.statements().isEmpty() ? null : run.statements().getFirst();
            case ControlFlowGraph.Test test -> test.isRepeated() ? null : test.condition();
            case ControlFlowGraph.Enter _, ControlFlowGraph.Leave _ -> null;
        };
    }

    /** A clause is no command. Of what an expansion makes up, only the assignments of a {@code for ... to} count. */
    private static boolean isBlock(Object subject, boolean withNotes) {
        return switch (subject) {
            case Statement.Assert it ->
                it.role() == Role.ASSERT || it.role() == Role.ASSUME || (it.role() == Role.NOTE && withNotes);
            case Statement.Descend _ -> false;
            case Statement.Abort it -> !it.ofGuards();
            case Statement.Assign it
            when it.span().isEmpty() ->
                Set.of(Symbol.Kind.VARIABLE, Symbol.Kind.LOCAL, Symbol.Kind.LIMIT)
                        .contains(it.target().symbol().kind());
            default -> !spanOf(subject).isEmpty();
        };
    }

    /** What has been made up stands at the first word of its construct. */
    private static Span spanOf(Object subject) {
        if (subject instanceof Statement.Assign it && it.span().isEmpty()) {
            return new Span(it.span().start() - 1, it.span().start() + 2);
        }
        return subject instanceof Statement it ? it.span() : ((Expression) subject).span();
    }

    private String textOf(Object subject) {
        if (subject instanceof Expression test) {
            return Unparser.text(test, program.dialect(), LONGEST_TEXT);
        }
        Statement shown =
                subject instanceof Statement.Assign it && it.target().symbol().equals(Symbol.RESULT)
                        ? new Statement.Return(it.value(), it.span())
                        : (Statement) subject;
        return Printer.like(program.syntax())
                .line(Unparser.AS_WRITTEN.block(List.of(shown)), LONGEST_TEXT)
                .replaceFirst(";$", "");
    }

    public Program program() {
        return program;
    }

    public Scope scope() {
        return scope;
    }

    public ControlFlowGraph points() {
        return points;
    }

    /** In the order of their labels. */
    public List<Block> blocks() {
        return blocks;
    }

    /** The block that an edge stands for, if any. */
    public @Nullable Block blockOf(ControlFlowGraph.Action action) {
        return bySubject.get(subjectOf(action));
    }

    /** The labels of the first blocks after a point. 0 stands for the end. */
    public SortedSet<Integer> next(int point) {
        SortedSet<Integer> labels = new TreeSet<>();
        Set<Integer> seen = new HashSet<>(Set.of(point));
        for (Deque<Integer> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
            int at = open.pop();
            if (at == points.size() - 1) {
                labels.add(0);
            }
            for (ControlFlowGraph.Edge edge : outgoing.get(at)) {
                Block block = blockOf(edge.action());
                if (block != null) {
                    labels.add(block.label());
                } else if (isTaken(edge.action()) && seen.add(edge.to())) {
                    open.push(edge.to());
                }
            }
        }
        return labels;
    }

    /** False for the way out of a loop that has no test of its own, such as {@code repeat}. */
    public static boolean isTaken(ControlFlowGraph.Action action) {
        return !(action instanceof ControlFlowGraph.Test test
                && !test.outcome()
                && test.condition() instanceof Expression.Truth it
                && it.span().isEmpty());
    }

    /** It includes the pairs that lead to the end, 0. */
    public List<Flow> flow() {
        List<Flow> flow = new ArrayList<>();
        for (Block block : blocks) {
            SortedMap<Integer, Flow> own = new TreeMap<>();
            for (ControlFlowGraph.Edge edge : block.edges()) {
                Boolean outcome = edge.action() instanceof ControlFlowGraph.Test test ? test.outcome() : null;
                next(edge.to())
                        .forEach(to -> own.merge(
                                to, new Flow(block.label(), to, outcome), (_, _) -> new Flow(block.label(), to, null)));
            }
            flow.addAll(own.values());
        }
        return flow;
    }
}
