package org.implang.verify.conditions;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.jspecify.annotations.Nullable;

/** What is known at a point of the program: the tests that led there, and the facts met on the way. Paths share what they have in common. */
public final class PathCondition {
    private final @Nullable PathCondition before;
    private final Term link;

    /**
     * Whether the link is a branch that was taken, and not a fact. Paths may part only on a test and its negation, since {@link #meet} tells
     * them apart by their tests. A free choice is therefore a test of a fresh boolean.
     */
    private final boolean isTest;

    private final int length;
    private final Term all;

    private PathCondition(@Nullable PathCondition before, Term link, boolean isTest) {
        this.before = before;
        this.link = link;
        this.isTest = isTest;
        this.length = before == null ? 0 : before.length + 1;
        this.all = before == null ? link : before.all.and(link);
    }

    static PathCondition none(Terms terms) {
        return new PathCondition(null, terms.truth(true), false);
    }

    PathCondition tested(Term condition) {
        return condition.is(Op.TRUE) ? this : new PathCondition(this, condition, true);
    }

    PathCondition and(Term fact) {
        return fact.is(Op.TRUE) || fact == link ? this : new PathCondition(this, fact, false);
    }

    public Term formula() {
        return all;
    }

    /** What has been added since the formula was an earlier one. */
    public Term formulaSince(Term earlier) {
        Deque<Term> links = new ArrayDeque<>();
        for (PathCondition at = this; at.before != null && at.all != earlier; at = at.before) {
            links.addFirst(at.link);
        }
        return link.terms().all(List.copyOf(links));
    }

    boolean isImpossible() {
        return all.is(Op.FALSE);
    }

    /** The tests and the facts, oldest first. */
    public List<Term> links() {
        Deque<Term> links = new ArrayDeque<>();
        for (PathCondition at = this; at.before != null; at = at.before) {
            links.addFirst(at.link);
        }
        return List.copyOf(links);
    }

    /** What is known where two paths meet, and the formula that says that the first was taken. */
    record Meeting(PathCondition path, Term cameByFirst) {}

    static Meeting meet(PathCondition first, PathCondition second) {
        PathCondition one = first;
        PathCondition other = second;
        while (one != other) {
            if (one.length >= other.length) {
                one = Objects.requireNonNull(one.before);
            } else {
                other = Objects.requireNonNull(other.before);
            }
        }
        Term left = first.since(one, true);
        Term right = second.since(one, true);
        Term leftFacts = first.since(one, false);
        Term rightFacts = second.since(one, false);
        Term facts = leftFacts == rightFacts ? leftFacts : left.and(leftFacts).or(right.and(rightFacts));
        return new Meeting(one.tested(left.or(right)).and(facts), left);
    }

    /** The tests, or else the facts, that an earlier point lacks. */
    Term since(PathCondition earlier, boolean tests) {
        Deque<Term> links = new ArrayDeque<>();
        for (PathCondition at = this; at != earlier; at = Objects.requireNonNull(at.before)) {
            if (at.isTest == tests) {
                links.addFirst(at.link);
            }
        }
        return link.terms().all(List.copyOf(links));
    }
}
