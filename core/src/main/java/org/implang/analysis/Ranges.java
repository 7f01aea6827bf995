package org.implang.analysis;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;

/**
 * What the text alone proves of the values in one scope, whatever its memory, arguments and input are. It holds only while nothing
 * but the program touches its variables. It is asked by the identity of the tree's nodes, and knows nothing of any other.
 */
public final class Ranges {
    public static final Ranges NONE = new Ranges();

    /** For each place that holds an integer wherever it is read. Other places have {@link Interval#ALL}. */
    private final IdentityHashMap<Expr, Interval> reads = new IdentityHashMap<>();

    /** By the loop's condition. */
    private final IdentityHashMap<Expr, Interval> turns = new IdentityHashMap<>();

    private final Map<Symbol, Interval> assigned = new HashMap<>();
    private final Set<Symbol> tested = new HashSet<>();

    /** The variables whose arrays may be known by another name as well. */
    private final Set<Symbol> shared = new HashSet<>();

    Ranges() {}

    /** A top level with no loop is not worth the time. */
    public static Ranges of(Analysis analysis, Scope scope) {
        if ((scope.function() == null && !scope.hasLoops)
                || analysis.arithmetic().wraps()
                || analysis.dialect().has(Rule.KEYED_BY_TYPE)) {
            return NONE;
        }
        return RangeFlow.run(
                analysis,
                scope,
                scope.function() == null
                        ? analysis.program().commands()
                        : scope.function().body());
    }

    public boolean isEmpty() {
        return reads.isEmpty();
    }

    /** If this is bounded, the operand is an integer within it, or fails. A variable does not fail. */
    public Interval of(Expr operand) {
        return operand instanceof Expr.Length ? RangeReader.LENGTHS : reads.getOrDefault(operand, Interval.ALL);
    }

    /** How often the body can run to its end, each time that the loop is entered. */
    public Interval turns(Command.Loop loop) {
        return turns.getOrDefault(loop.condition(), Interval.ALL);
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

    void noteRead(Expr place, Interval range) {
        reads.merge(place, range, Interval::or);
    }

    void noteTurns(Command.Loop loop, Interval count) {
        turns.merge(loop.condition(), count, Interval::or);
    }

    void noteAssigned(Symbol symbol, Interval range) {
        assigned.merge(symbol, range, Interval::or);
    }

    void noteTested(Symbol symbol) {
        tested.add(symbol);
    }

    void noteShared(Symbol symbol) {
        shared.add(symbol);
    }
}
