package org.implang.flow.ranges;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.implang.flow.ControlFlowGraph;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Scope;
import org.implang.program.Statement;
import org.implang.program.Symbol;
import org.implang.syntax.Dialect.Rule;

/**
 * What the text alone proves of the values in one scope, whatever its memory, arguments and input are. It holds only while nothing
 * but the program touches its variables. It is asked by the identity of the tree's nodes, and knows nothing of any other.
 */
public final class Ranges {
    public static final Ranges NONE = new Ranges();

    /** For each place that holds an integer wherever it is read. Other places have {@link Interval#ALL}. */
    private final IdentityHashMap<Expression, Interval> reads = new IdentityHashMap<>();

    private final IdentityHashMap<Statement.Loop, Interval> turns = new IdentityHashMap<>();

    private final Map<Symbol, Interval> assigned = new HashMap<>();
    private final Set<Symbol> tested = new HashSet<>();

    /** The variables whose arrays may be known by another name as well. */
    private final Set<Symbol> shared = new HashSet<>();

    Ranges() {}

    public static Ranges of(Program program, Scope scope, ControlFlowGraph graph) {
        return program.arithmetic().wraps() || program.dialect().has(Rule.KEYED_BY_TYPE)
                ? NONE
                : RangeDomain.analyse(program, scope, graph);
    }

    public boolean isEmpty() {
        return reads.isEmpty();
    }

    /** If this is bounded, the operand is an integer within it, or fails. A variable does not fail. */
    public Interval of(Expression operand) {
        return operand instanceof Expression.Length ? RangeReader.LENGTHS : reads.getOrDefault(operand, Interval.ALL);
    }

    /** How often the body can run to its end, each time that the loop is entered. */
    public Interval turns(Statement.Loop loop) {
        return turns.getOrDefault(loop, Interval.ALL);
    }

    /** Whether a loop's test compares it, and it is given nothing that needs more than 32 bits. */
    public boolean isNarrowCounter(Symbol symbol) {
        return tested.contains(symbol)
                && assigned.getOrDefault(symbol, Interval.ALL).fitsInt();
    }

    /** Whether every write to its elements finds an array that this scope has made, and that nothing else holds. */
    public boolean isSoleHolder(Symbol symbol) {
        return assigned.containsKey(symbol) && !shared.contains(symbol);
    }

    void noteRead(Expression place, Interval range) {
        reads.merge(place, range, Interval::join);
    }

    void noteLoop(Statement.Loop loop, Interval count) {
        turns.put(loop, count);
        if (loop.conjuncts().getFirst() instanceof Expression.Binary test
                && test.left() instanceof Expression.Variable counter) {
            tested.add(counter.symbol());
        }
    }

    void noteAssigned(Symbol symbol, Interval range) {
        assigned.merge(symbol, range, Interval::join);
    }

    void noteShared(Symbol symbol) {
        shared.add(symbol);
    }
}
