package org.implang.flow.ranges;

import org.implang.syntax.Operator;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * What is sure of a variable at one point. Besides its range it has a history, counted from the start of the innermost loop's turn: its value is either
 * the one that it had then plus a {@code step}, or has been assigned anew and lies in {@code fresh}. After {@code s = s + i} with i from 0 to 9,
 * the step of s is 0 to 9, so a hundred turns add at most 900.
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
        return new Fact(type, range.meet(bounds), step, fresh.meet(bounds));
    }

    /** Of an array, after a write to one of its elements. */
    Fact withElement(Interval element) {
        return new Fact(type, range.join(element), step, fresh.join(element));
    }

    static @Nullable Fact join(@Nullable Fact one, @Nullable Fact other) {
        if (one == null || other == null || one.type != other.type) {
            return null;
        }
        return one.equals(other)
                ? one
                : new Fact(
                        one.type, one.range.join(other.range), one.step.join(other.step), one.fresh.join(other.fresh));
    }

    /** How many turns that each end like this can follow a start like that. */
    Interval turnsAfter(Fact start) {
        if (!fresh.isEmpty() || step.includes(Interval.ZERO)) {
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
        return new Fact(type, start.range.plus(steps).join(moved).meet(start.range.join(range)), steps, moved);
    }

    /** The same, with its history joined to that of the point from which it was counted. */
    Fact after(@Nullable Fact earlier) {
        return earlier == null
                ? of(type, range)
                : new Fact(type, range, earlier.step.plus(step), fresh.join(earlier.fresh.plus(step)));
    }
}
