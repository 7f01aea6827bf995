package org.implang.flow;

import java.util.BitSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.implang.program.Expression;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Signature;
import org.jspecify.annotations.Nullable;

/**
 * Finds the reads after which nobody sees a variable's value again, by a backward analysis of live variables. A value is also seen when
 * a run fails or is stopped, since that shows the top level's memory and assigns {@code &} parameters back.
 */
public final class LastUses implements Domain<BitSet> {
    private static final long BUDGET = 100_000;

    private final Scope scope;
    private final boolean countsSteps;
    private final WorkLimit budget = new WorkLimit(BUDGET);

    /** The variables that outlast the scope, by their indices. */
    private final BitSet observable = new BitSet();

    private final IdentityHashMap<Expression, Statement> found = new IdentityHashMap<>();

    /** The variables that are live after each statement. It is left empty if all always are, as at the top level. */
    private final IdentityHashMap<Statement, BitSet> liveAfter = new IdentityHashMap<>();

    /** The variables that are live at the test of each loop. */
    private final IdentityHashMap<Statement.Loop, BitSet> liveAtHead = new IdentityHashMap<>();

    private boolean mayReadUnset = true;

    private LastUses(Scope scope, boolean countsSteps) {
        this.scope = scope;
        this.countsSteps = countsSteps;
    }

    /** Under a limit on steps, a run may stop before any statement. */
    public static LastUses of(Scope scope, ControlFlowGraph graph, boolean countsSteps) {
        LastUses uses = new LastUses(scope, countsSteps);
        Subprogram function = scope.function();
        if (function == null) {
            uses.observable.set(0, scope.symbols().size());
        } else {
            function.signature().parameters().stream()
                    .filter(Signature.Parameter::byReference)
                    .forEach(it -> uses.observable.set(scope.index(Symbol.of(it))));
        }
        return solved(uses, graph);
    }

    /** The same as if nothing outlasted the scope: a value is dead once the program itself no longer reads it. */
    public static LastUses ofReads(Scope scope, ControlFlowGraph graph) {
        return solved(new LastUses(scope, false), graph);
    }

    private static LastUses solved(LastUses uses, ControlFlowGraph graph) {
        ControlFlowGraph backwards = graph.reversed();
        FixedPoint<BitSet> live = FixedPoint.solve(backwards, uses, uses.observable, uses.budget);
        if (live == null) {
            return uses;
        }
        for (ControlFlowGraph.Edge edge : backwards.edges()) {
            BitSet after = live.at(edge.from());
            if (after != null && edge.action() instanceof ControlFlowGraph.Run run) {
                uses.before(run.statements(), after, true);
            } else if (after != null && edge.action() instanceof ControlFlowGraph.Enter(Statement.Loop loop)) {
                uses.liveAtHead.merge(loop, after, uses::join);
            }
        }
        BitSet atEntry = live.at(backwards.size() - 1);
        Subprogram function = uses.scope.function();
        uses.mayReadUnset = atEntry == null
                || atEntry.length()
                        > (function == null ? 0 : function.parameters().size());
        return uses;
    }

    /** Whether an operand of {@code x = a + b} is a variable whose value is dead once that statement has run. */
    public boolean isLastUse(Expression operand, Statement.Assign assign) {
        return operand instanceof Expression.Variable variable
                && (variable.symbol().equals(assign.target().symbol()) || found.containsKey(operand));
    }

    /** Whether a variable outlasts the scope, so that an error shows its value. */
    public boolean isObservable(Symbol symbol) {
        return observable.get(scope.index(symbol));
    }

    /** Whether nobody sees the value that a variable has before a statement once that has run, or has failed. */
    public boolean isDeadAfter(Statement statement, Symbol symbol) {
        BitSet live = liveAfter.get(statement);
        int index = scope.index(symbol);
        return live != null && !observable.get(index) && !live.get(index);
    }

    /** The same at the start of each turn of a loop. The error for an unset variable names the others, so none is dead if that may come. */
    public boolean isDeadAtHead(Statement.Loop loop, Symbol symbol) {
        BitSet live = liveAtHead.get(loop);
        return live != null && !mayReadUnset && !live.get(scope.index(symbol)) && !isObservable(symbol);
    }

    @Override
    public BitSet transfer(ControlFlowGraph.Action action, BitSet after) {
        return switch (action) {
            case ControlFlowGraph.Run run -> before(run.statements(), after, false);
            case ControlFlowGraph.Test test -> {
                BitSet live = join(after, observable);
                use(test.condition(), live);
                yield live;
            }
            case ControlFlowGraph.Enter _, ControlFlowGraph.Leave _ -> after;
        };
    }

    private BitSet before(List<Statement.Simple> block, BitSet after, boolean records) {
        BitSet live = (BitSet) after.clone();
        for (int i = block.size() - 1; i >= 0 && (records || !budget.isSpent()); i--) {
            Statement.Simple statement = block.get(i);
            budget.spend(1 + live.size() / 1024);
            if (records
                    && statement instanceof Statement.Assign assign
                    && assign.target() instanceof Expression.Variable) {
                for (Expression operand : operandsOfArithmetic(assign)) {
                    if (operand instanceof Expression.Variable it && !live.get(scope.index(it.symbol()))) {
                        found.put(operand, assign);
                    }
                }
            }
            Symbol replaced = replaced(statement);
            if (replaced != null) {
                live.clear(scope.index(replaced));
            }
            if (records && observable.nextClearBit(0) < scope.symbols().size()) {
                liveAfter.merge(statement, (BitSet) live.clone(), this::join);
            }
            (replaced != null ? statement.operands() : statement.expressions()).forEach(it -> use(it, live));
            if (countsSteps || !isSafeCopy(block, i)) {
                live.or(observable);
            }
        }
        return live;
    }

    /** The variable that a statement gives a new value without reading its old one. */
    private static @Nullable Symbol replaced(Statement.Simple statement) {
        boolean assigns = statement instanceof Statement.Assign
                || statement instanceof Statement.Declare
                || statement instanceof Statement.DeclareArray;
        return assigns && statement.targets().getFirst() instanceof Expression.Variable target ? target.symbol() : null;
    }

    private void use(Expression expression, BitSet live) {
        expression.walk(part -> {
            if (part instanceof Expression.Variable variable) {
                live.set(scope.index(variable.symbol()));
            }
        });
    }

    /** Whether a statement is {@code a = b} and cannot fail, because the arithmetic before it has shown that both are integers. */
    private static boolean isSafeCopy(List<Statement.Simple> block, int i) {
        List<Symbol> copy = copied(block.get(i));
        if (copy.isEmpty()
                || i == 0
                || !(block.get(i - 1) instanceof Statement.Assign sum)
                || !(sum.target() instanceof Expression.Variable)) {
            return false;
        }
        Set<Symbol> integers = new HashSet<>();
        operandsOfArithmetic(sum).stream()
                .filter(Expression.Variable.class::isInstance)
                .forEach(it -> integers.addAll(it.symbols()));
        List<Symbol> saved = i < 2 ? List.of() : copied(block.get(i - 2));
        return integers.contains(copy.getFirst())
                && (integers.contains(copy.getLast())
                        || sum.target().symbol().equals(copy.getLast())
                        || (!saved.isEmpty()
                                && saved.getFirst().equals(copy.getLast())
                                && integers.contains(saved.getLast())));
    }

    /** For {@code a = b}, a and b. Otherwise none. */
    private static List<Symbol> copied(Statement statement) {
        return statement instanceof Statement.Assign it
                        && it.target() instanceof Expression.Variable
                        && it.value() instanceof Expression.Variable from
                ? List.of(it.target().symbol(), from.symbol())
                : List.of();
    }

    private static List<Expression> operandsOfArithmetic(Statement.Assign assign) {
        return assign.value() instanceof Expression.Binary pair
                        && !pair.operator().isComparison()
                        && !pair.holdsCall()
                ? pair.parts()
                : List.of();
    }

    @Override
    public boolean leq(BitSet first, BitSet second) {
        return join(first, second).equals(second);
    }

    @Override
    public BitSet join(BitSet first, BitSet second) {
        BitSet both = (BitSet) first.clone();
        both.or(second);
        return both;
    }
}
