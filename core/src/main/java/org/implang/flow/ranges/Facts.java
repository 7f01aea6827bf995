package org.implang.flow.ranges;

import java.util.Objects;
import java.util.function.BinaryOperator;
import org.implang.flow.WorkLimit;
import org.implang.program.Scope;
import org.implang.program.Symbol;
import org.jspecify.annotations.Nullable;

/** A {@link Fact} for each symbol of a scope, at a point that can be reached. Where there is none, the variable may hold anything, or nothing. */
final class Facts {
    private final @Nullable Fact[] facts;
    private final Scope scope;
    private final WorkLimit budget;
    private @Nullable EnclosingLoop loop;

    /**
     * The innermost loop around a point.
     *
     * @param entry the facts in front of it
     * @param head the facts at its test, with their steps counted from the entry
     */
    private record EnclosingLoop(Facts entry, Facts head, Interval turns) {}

    Facts(Scope scope, WorkLimit budget) {
        this.facts = new Fact[scope.symbols().size()];
        this.scope = scope;
        this.budget = budget;
        budget.spend(facts.length / 4);
    }

    @Nullable
    Fact get(Symbol symbol) {
        return facts[scope.index(symbol)];
    }

    void set(Symbol symbol, @Nullable Fact fact) {
        facts[scope.index(symbol)] = fact;
    }

    Facts copy() {
        Facts copy = new Facts(scope, budget);
        copy.loop = loop;
        System.arraycopy(facts, 0, copy.facts, 0, facts.length);
        return copy;
    }

    /** Where two paths meet. Null stands for one that nothing takes. */
    static @Nullable Facts join(@Nullable Facts one, @Nullable Facts other) {
        return one == null ? other : other == null ? one : one.zip(other, Fact::join);
    }

    Facts enteringLoop() {
        return atHead(this, restarted(), Interval.ZERO);
    }

    /** The facts at a loop's test, given that every turn ends with these. */
    Facts afterAnyTurns() {
        Facts entry = Objects.requireNonNull(loop).entry();
        Interval turns = turnsAfter(entry);
        return atHead(entry, repeated(turns, entry), turns);
    }

    private static Facts atHead(Facts entry, Facts head, Interval turns) {
        Facts turn = head.restarted();
        turn.loop = new EnclosingLoop(entry, head, turns);
        return turn;
    }

    /** The same with steps counted from the start of the outer loop's turn again. */
    Facts leavingLoop() {
        EnclosingLoop left = Objects.requireNonNull(loop);
        Facts outside = after(left.head().after(left.entry()));
        outside.loop = left.entry().loop;
        return outside;
    }

    /** How many turns the innermost loop can take. */
    Interval turns() {
        return Objects.requireNonNull(loop).turns();
    }

    private Facts restarted() {
        return zip(this, (fact, _) -> fact == null ? null : fact.restarted());
    }

    private Facts after(Facts earlier) {
        return zip(earlier, (fact, before) -> fact == null ? null : fact.after(before));
    }

    boolean includes(Facts other) {
        for (int i = 0; i < facts.length; i++) {
            Fact own = facts[i];
            Fact theirs = other.facts[i];
            if (own != null
                    && (theirs == null
                            || own.type() != theirs.type()
                            || !own.range().includes(theirs.range()))) {
                return false;
            }
        }
        return true;
    }

    Facts widen(Facts next) {
        return zip(
                next,
                (fact, later) -> fact == null || later == null || fact.type() != later.type()
                        ? null
                        : Fact.of(fact.type(), fact.range().widen(later.range()))
                                .restarted());
    }

    /** From none to the most turns that can each end with these facts. */
    private Interval turnsAfter(Facts start) {
        long most = Interval.ALL.most();
        for (int i = 0; i < facts.length; i++) {
            Fact end = facts[i];
            Fact first = start.facts[i];
            if (end != null && first != null && end.type() == first.type()) {
                most = Math.min(most, end.turnsAfter(first).most());
            }
        }
        return new Interval(0, Math.max(0, most));
    }

    private Facts repeated(Interval turns, Facts start) {
        return zip(
                start,
                (end, first) ->
                        end == null || first == null || end.type() != first.type() ? null : end.repeated(turns, first));
    }

    private Facts zip(Facts other, BinaryOperator<@Nullable Fact> combine) {
        Facts result = new Facts(scope, budget);
        result.loop = loop;
        for (int i = 0; i < facts.length; i++) {
            result.facts[i] = combine.apply(facts[i], other.facts[i]);
        }
        budget.spend(facts.length / 2);
        return result;
    }
}
