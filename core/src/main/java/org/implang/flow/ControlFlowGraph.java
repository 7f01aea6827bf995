package org.implang.flow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;

/**
 * The control flow of one scope. Its nodes are program points, numbered from 0, and each edge says what happens between two. Every edge
 * leads to a higher number, except the one that closes a loop, and the points of a loop are consecutive. This is a weak topological
 * order (Bourdoncle), which is all that {@link FixedPoint} needs.
 */
public final class ControlFlowGraph {
    public sealed interface Action {}

    /** A basic block. It may be empty, and only its last statement may be a jump. */
    public record Run(List<Statement.Simple> statements) implements Action {}

    /** One that is {@code repeated} evaluates nothing. It only recalls the outcome of a guard. */
    public record Test(Expression condition, boolean outcome, boolean isRepeated) implements Action {
        Test(Expression condition, boolean outcome) {
            this(condition, outcome, false);
        }
    }

    /** The way into a loop, before its first test. Like {@link Leave}, it changes nothing in a real run. */
    public record Enter(Statement.Loop loop) implements Action {}

    /** The way out of a loop, after a false test or a {@code break}. */
    public record Leave(Statement.Loop loop) implements Action {}

    public record Edge(int from, Action action, int to) {}

    private final List<List<Edge>> incoming = new ArrayList<>();

    /** For the first point of each loop, its last one. */
    private final Map<Integer, Integer> loopEnds = new HashMap<>();

    private ControlFlowGraph() {}

    public static ControlFlowGraph of(List<Statement> body) {
        return of(body, false);
    }

    /** The same with an edge for each simple statement. */
    public static ControlFlowGraph ofEachStatement(List<Statement> body) {
        return of(body, true);
    }

    private static ControlFlowGraph of(List<Statement> body, boolean keepsApart) {
        ControlFlowGraph graph = new ControlFlowGraph();
        Builder builder = graph.new Builder(keepsApart);
        builder.block(body);
        builder.close().addAll(builder.returns);
        builder.point();
        return graph;
    }

    /** The same with every edge turned round, for an analysis that runs backwards. The exit is then point 0. */
    public ControlFlowGraph reversed() {
        ControlFlowGraph graph = new ControlFlowGraph();
        int last = size() - 1;
        incoming.forEach(_ -> graph.incoming.add(new ArrayList<>()));
        edges().forEach(it ->
                graph.incoming.get(last - it.from()).add(new Edge(last - it.to(), it.action(), last - it.from())));
        loopEnds.forEach((head, end) -> graph.loopEnds.put(last - end, last - head));
        return graph;
    }

    public int size() {
        return incoming.size();
    }

    public List<Edge> edges() {
        return incoming.stream().flatMap(List::stream).toList();
    }

    List<Edge> into(int point) {
        return incoming.get(point);
    }

    /** The last point of the loop that starts at this one, or -1 if none does. */
    int loopEnd(int point) {
        return loopEnds.getOrDefault(point, -1);
    }

    /** An edge whose end is not known yet. */
    private record Open(int from, Action action) {}

    private final class Builder {
        /** The edges that lead to whatever comes next. */
        private List<Open> open = new ArrayList<>();

        private final List<Statement.Simple> basicBlock = new ArrayList<>();
        private final List<Open> returns = new ArrayList<>();
        private List<Open> breaks = new ArrayList<>();
        private List<Open> continues = new ArrayList<>();

        private final boolean keepsApart;

        Builder(boolean keepsApart) {
            this.keepsApart = keepsApart;
        }

        void block(List<Statement> statements) {
            for (Statement statement : statements) {
                switch (statement) {
                    case Statement.Simple simple -> simple(simple);
                    case Statement.If choice -> choice(choice);
                    case Statement.Choice choice -> anyArm(choice);
                    case Statement.Loop loop -> loop(loop);
                    case Derived derived -> block(derived.expansion());
                }
            }
        }

        private void simple(Statement.Simple statement) {
            if (keepsApart) {
                close();
            }
            basicBlock.add(statement);
            if (statement instanceof Statement.Jump) {
                (statement instanceof Statement.Break
                                ? breaks
                                : statement instanceof Statement.Continue ? continues : returns)
                        .addAll(close());
                open.clear();
            }
        }

        private void choice(Statement.If choice) {
            List<Open> ends = new ArrayList<>();
            for (Statement.Arm arm : choice.arms()) {
                int test = point();
                open.add(new Open(test, new Test(arm.condition(), true)));
                block(arm.body());
                ends.addAll(close());
                open = new ArrayList<>(List.of(new Open(test, new Test(arm.condition(), false))));
            }
            block(choice.otherwise());
            close().addAll(ends);
        }

        /** Each way out evaluates all the guards, but learns only from its own. */
        private void anyArm(Statement.Choice choice) {
            for (Statement.Arm arm : choice.arms()) {
                int before = point();
                open.add(new Open(before, new Test(arm.condition(), true)));
                open.add(new Open(before, new Test(arm.condition(), false)));
            }
            int start = point();
            List<Open> ends = new ArrayList<>();
            for (Statement.Arm arm : choice.arms()) {
                open = new ArrayList<>(List.of(new Open(start, outcome(arm, true))));
                block(arm.body());
                ends.addAll(close());
            }
            boolean takesAnArm = choice.otherwise().isEmpty();
            open = new ArrayList<>(takesAnArm ? List.of() : List.of(new Open(start, new Run(List.of()))));
            for (Statement.Arm arm : takesAnArm ? List.<Statement.Arm>of() : choice.arms()) {
                int before = point();
                open.add(new Open(before, outcome(arm, false)));
            }
            block(choice.otherwise());
            close().addAll(ends);
        }

        /** A guard with a call may not give the same again. */
        private static Action outcome(Statement.Arm arm, boolean holds) {
            return arm.condition().holdsCall() ? new Run(List.of()) : new Test(arm.condition(), holds, true);
        }

        private void loop(Statement.Loop loop) {
            List<Open> outerBreaks = breaks;
            List<Open> outerContinues = continues;
            int before = point();
            open.add(new Open(before, new Enter(loop)));
            int head = point();
            breaks = new ArrayList<>(List.of(new Open(head, new Test(loop.condition(), false))));
            continues = new ArrayList<>();
            open.add(new Open(head, new Test(loop.condition(), true)));
            block(loop.body());
            if (!continues.isEmpty()) {
                close().addAll(continues);
            }
            block(loop.step());
            int end = point();
            incoming.get(head).add(new Edge(end, new Run(List.of()), head));
            loopEnds.put(head, end);
            open = breaks;
            int after = point();
            open.add(new Open(after, new Leave(loop)));
            breaks = outerBreaks;
            continues = outerContinues;
        }

        /** Ends the basic block, if one has begun, and gives the open edges. */
        List<Open> close() {
            if (!basicBlock.isEmpty()) {
                Run run = new Run(List.copyOf(basicBlock));
                basicBlock.clear();
                int start = point();
                open.add(new Open(start, run));
            }
            return open;
        }

        /** Makes a point, at which all the open edges end. */
        int point() {
            List<Open> ending = close();
            int point = size();
            List<Edge> edges = new ArrayList<>();
            ending.forEach(it -> edges.add(new Edge(it.from(), it.action(), point)));
            incoming.add(edges);
            open = new ArrayList<>();
            return point;
        }
    }
}
