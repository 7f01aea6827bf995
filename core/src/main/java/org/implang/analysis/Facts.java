package org.implang.analysis;

import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** A {@link Fact} for each symbol of a scope, at a point that can be reached. Where there is none, the variable may hold anything, or nothing. */
final class Facts {
    private final @Nullable Fact[] facts;
    private final Effort effort;

    /** Ends an analysis that would take longer than it could save. Each level of loops takes several passes over the next. */
    static final class Effort {
        private int left = 1_000_000;

        void spend(int units) {
            left -= units;
        }

        boolean isSpent() {
            return left < 0;
        }
    }

    Facts(int symbols, Effort effort) {
        this.facts = new Fact[symbols];
        this.effort = effort;
        effort.spend(symbols / 4);
    }

    @Nullable
    Fact get(Symbol symbol) {
        return facts[symbol.index()];
    }

    void set(Symbol symbol, @Nullable Fact fact) {
        facts[symbol.index()] = fact;
    }

    Facts copy() {
        Facts copy = new Facts(facts.length, effort);
        System.arraycopy(facts, 0, copy.facts, 0, facts.length);
        return copy;
    }

    /** Where two paths meet. Null stands for one that nothing takes. */
    static @Nullable Facts either(@Nullable Facts one, @Nullable Facts other) {
        return one == null ? other : other == null ? one : one.zip(other, Fact::either);
    }

    Facts restarted() {
        return zip(this, (fact, _) -> fact == null ? null : fact.restarted());
    }

    Facts after(Facts earlier) {
        return zip(earlier, (fact, before) -> fact == null ? null : fact.after(before));
    }

    boolean covers(Facts other) {
        for (int i = 0; i < facts.length; i++) {
            Fact own = facts[i];
            Fact theirs = other.facts[i];
            if (own != null
                    && (theirs == null
                            || own.type() != theirs.type()
                            || !own.range().covers(theirs.range()))) {
                return false;
            }
        }
        return true;
    }

    Facts widenedTo(Facts next) {
        return zip(
                next,
                (fact, later) -> fact == null || later == null || fact.type() != later.type()
                        ? null
                        : Fact.of(fact.type(), fact.range().widenedTo(later.range()))
                                .restarted());
    }

    /** From none to the most turns that can each end with these facts. */
    Interval turnsAfter(Facts start) {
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

    Facts repeated(Interval turns, Facts start) {
        return zip(
                start,
                (end, first) ->
                        end == null || first == null || end.type() != first.type() ? null : end.repeated(turns, first));
    }

    private Facts zip(Facts other, BinaryOperator<@Nullable Fact> combine) {
        Facts result = new Facts(facts.length, effort);
        for (int i = 0; i < facts.length; i++) {
            result.facts[i] = combine.apply(facts[i], other.facts[i]);
        }
        effort.spend(facts.length / 2);
        return result;
    }
}
