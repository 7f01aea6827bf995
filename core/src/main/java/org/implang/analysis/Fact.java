package org.implang.analysis;

import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * What is sure of a variable at one point. Besides its range it has a history, counted from the start of the innermost loop's turn: its
 * value is either the one it had then plus a {@code step}, or lies in {@code fresh}. That bounds what the loop's turns add up to.
 *
 * @param range of the integer, or of an array's elements
 */
record Fact(Type type, Interval range, Interval step, Interval fresh) {
    /** Of a value that owes nothing to the variable's earlier one. */
    static Fact of(Type type, Interval range) {
        return new Fact(type, range, Interval.NONE, range);
    }

    /** The same at the start of a turn. */
    Fact restarted() {
        return new Fact(type, range, Interval.ZERO, Interval.NONE);
    }

    Fact plus(Interval more) {
        return new Fact(type, range.plus(more), step.plus(more), fresh.plus(more));
    }

    Fact within(Interval bounds) {
        return new Fact(type, range.and(bounds), step, fresh.and(bounds));
    }

    /** Of an array, after a write to one of its elements. */
    Fact withElement(Interval element) {
        return new Fact(type, range.or(element), step, fresh.or(element));
    }

    static @Nullable Fact either(@Nullable Fact one, @Nullable Fact other) {
        if (one == null || other == null || one.type != other.type) {
            return null;
        }
        return one.equals(other)
                ? one
                : new Fact(one.type, one.range.or(other.range), one.step.or(other.step), one.fresh.or(other.fresh));
    }

    /** How many turns that each end like this can follow a start like that. */
    Interval turnsAfter(Fact start) {
        if (!fresh.isEmpty() || step.covers(Interval.ZERO)) {
            return Interval.ALL;
        }
        Interval way = range.plus(start.range.negated());
        return step.least() > 0
                ? way.apply(Operator.DIVIDE, step)
                : way.negated().apply(Operator.DIVIDE, step.negated());
    }

    /** What holds after some turns that each end like this, with its history counted from the first one's start. */
    Fact repeated(Interval turns, Fact start) {
        Interval steps = step.isEmpty() ? Interval.ZERO : step.times(turns);
        Interval moved = fresh.plus(steps);
        return new Fact(type, start.range.plus(steps).or(moved).and(start.range.or(range)), steps, moved);
    }

    /** The same, with its history joined to that of the point from which it was counted. */
    Fact after(@Nullable Fact earlier) {
        return earlier == null
                ? of(type, range)
                : new Fact(type, range, earlier.step.plus(step), fresh.or(earlier.fresh.plus(step)));
    }
}
