package org.implang.flow.ranges;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.flow.ControlFlowGraph;
import org.implang.flow.Domain;
import org.implang.flow.FixedPoint;
import org.implang.flow.WorkLimit;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Level;
import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements on intervals in place of values. Narrowing does more than usual: it counts the turns that a loop can take, and bounds
 * each variable by what so many turns can add to it. That is how a sum over a counted loop gets a range.
 */
final class RangeDomain implements Domain<Facts> {
    private static final long BUDGET = 1_200_000;

    /** Each narrowing passes a bound on through one more copy, as from i to j to k. */
    private static final int NARROWINGS = 3;

    private final WorkLimit budget = new WorkLimit(BUDGET);
    private final RangeReader reader;

    /** A condition has two edges, and is evaluated for the first of them only. */
    private final IdentityHashMap<Expression, Map.Entry<Facts, RangeReader.Split>> tests = new IdentityHashMap<>();

    private RangeDomain(Program program, Scope scope) {
        this.reader = new RangeReader(program, scope, budget);
    }

    static Ranges analyse(Program program, Scope scope, ControlFlowGraph graph) {
        RangeDomain domain = new RangeDomain(program, scope);
        FixedPoint<Facts> solution = FixedPoint.solve(graph, domain, new Facts(scope, domain.budget), domain.budget);
        if (solution == null) {
            return Ranges.NONE;
        }
        // One more step along each edge, now from the solution, notes what holds inside its statements.
        Ranges findings = new Ranges();
        domain.reader.findings = findings;
        domain.tests.clear();
        for (ControlFlowGraph.Edge edge : graph.edges()) {
            Facts before = solution.at(edge.from());
            Facts after = solution.at(edge.to());
            if (before != null) {
                domain.transfer(edge.action(), before);
            }
            if (edge.action() instanceof ControlFlowGraph.Enter(Statement.Loop loop) && after != null) {
                findings.noteLoop(loop, after.turns());
            }
        }
        return domain.budget.isSpent() ? Ranges.NONE : findings;
    }

    @Override
    public @Nullable Facts transfer(ControlFlowGraph.Action action, Facts before) {
        return switch (action) {
            case ControlFlowGraph.Run run -> run.statements().isEmpty() ? before : run(run.statements(), before.copy());
            case ControlFlowGraph.Test test ->
                test.outcome()
                        ? split(test.condition(), before).whenTrue()
                        : split(test.condition(), before).whenFalse();
            case ControlFlowGraph.Enter _ -> before.enteringLoop();
            case ControlFlowGraph.Leave _ -> before.leavingLoop();
        };
    }

    @Override
    public boolean leq(Facts first, Facts second) {
        return second.includes(first);
    }

    @Override
    public Facts join(Facts first, Facts second) {
        return Objects.requireNonNull(Facts.join(first, second));
    }

    @Override
    public Facts widen(Facts earlier, Facts later) {
        return earlier.widen(later);
    }

    @Override
    public int narrowings() {
        return NARROWINGS;
    }

    @Override
    public Facts narrow(Facts entry, Facts afterTurn) {
        return afterTurn.afterAnyTurns();
    }

    private RangeReader.Split split(Expression condition, Facts facts) {
        Map.Entry<Facts, RangeReader.Split> last = tests.get(condition);
        if (last == null || last.getKey() != facts) {
            last = Map.entry(facts, reader.test(condition, facts));
            tests.put(condition, last);
        }
        return last.getValue();
    }

    /** It changes the facts that it is given. */
    private @Nullable Facts run(List<Statement.Simple> statements, Facts facts) {
        for (Statement.Simple statement : statements) {
            budget.spend(1);
            if (budget.isSpent() || !apply(statement, facts)) {
                return null;
            }
        }
        return facts;
    }

    /** Gives false if no run gets past it within this scope. */
    private boolean apply(Statement.Simple statement, Facts facts) {
        switch (statement) {
            case Statement.Assign assign -> {
                return assign(assign.target(), assign.value(), facts);
            }
            case Statement.Declare declare ->
                set(declare.variable(), reader.kept(declare.value(), facts), false, facts);
            case Statement.DeclareArray sized
            when sized.type() != null -> {
                sized.sizes().forEach(size -> reader.seen(size, facts));
                set(sized.variable(), Fact.of(Objects.requireNonNull(sized.type()), Interval.ZERO), true, facts);
            }
            case Statement.Print _, Statement.Return _ -> statement.operands().forEach(it -> reader.seen(it, facts));
            default -> {
                // One target may be set before the next one's index is read.
                statement.targets().forEach(target -> write(target, null, facts));
                statement.expressions().forEach(it -> reader.kept(it, facts));
            }
        }
        return !(statement instanceof Statement.Return);
    }

    private boolean assign(Expression.Place target, Expression expression, Facts facts) {
        target.indices().forEach(index -> reader.seen(index, facts));
        Fact value = reader.kept(expression, facts);
        Fact old = facts.get(target.symbol());
        Interval step = old != null
                        && old.type() == Type.INT
                        && target instanceof Expression.Variable
                        && expression instanceof Expression.Binary
                ? step(target.symbol(), expression, facts)
                : null;
        if (!wasInBounds(target, facts) || !wasInBounds(expression, facts)) {
            return false;
        }
        write(target, old != null && step != null ? old.plus(step) : value, facts);
        return true;
    }

    /** What {@code x + a - b} adds to x. Null for any other expression. */
    private @Nullable Interval step(Symbol x, Expression expression, Facts facts) {
        if (!(expression instanceof Expression.Binary sum && sum.operator().level() == Level.SUM)) {
            return expression instanceof Expression.Variable first
                            && first.symbol().equals(x)
                    ? Interval.ZERO
                    : null;
        }
        Interval step = step(x, sum.left(), facts);
        return step == null ? null : reader.apply(step, sum.operator(), reader.integer(sum.right(), facts));
    }

    /** Learns from an expression that has not failed that its indices were right. Gives false if they cannot have been. */
    private boolean wasInBounds(Expression expression, Facts facts) {
        if (expression instanceof Expression.Element element) {
            return reader.refine(facts, element.index(), Operator.EQUAL, RangeReader.LENGTHS)
                    && wasInBounds(element.array(), facts);
        }
        return !(expression instanceof Expression.Binary pair)
                || pair.operator().isComparison()
                || (wasInBounds(pair.left(), facts) && wasInBounds(pair.right(), facts));
    }

    private void write(Expression.Place target, @Nullable Fact value, Facts facts) {
        Fact array = facts.get(target.symbol());
        if (target instanceof Expression.Variable) {
            set(target, value, false, facts);
        } else if (array != null && array.type().depth() == target.indices().size()) {
            facts.set(target.symbol(), array.withElement(RangeReader.integer(value)));
        } else {
            set(target, null, false, facts);
        }
    }

    private void set(Expression.Place place, @Nullable Fact value, boolean isNewArray, Facts facts) {
        Symbol symbol = place.symbol();
        Fact known = reader.isChangedByExpressions(symbol) ? null : value;
        facts.set(symbol, known);
        if (reader.findings != null) {
            reader.findings.noteAssigned(symbol, RangeReader.integer(known));
            if (!isNewArray || known == null) {
                reader.findings.noteShared(symbol);
            }
        }
    }
}
