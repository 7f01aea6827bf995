package org.implang.analysis.numeric;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;
import org.implang.program.Symbol;
import org.jspecify.annotations.Nullable;

/** A set of memories: the shape of each variable that has a known one, and the relations among those. Null stands for the empty set. */
public final class AbstractState {
    private final ValueDomain domain;
    private final Map<Symbol, Shape> shapes;
    private final Octagon relations;

    AbstractState(ValueDomain domain, Map<Symbol, Shape> shapes, Octagon relations) {
        this.domain = domain;
        this.shapes = shapes;
        this.relations = relations;
    }

    int size() {
        return shapes.size();
    }

    Octagon relations() {
        return relations;
    }

    @Nullable
    Shape shape(Symbol variable) {
        Shape shape = shapes.get(variable);
        return shape == null ? null : shape.within(shape.range().meet(relations.range(variable)));
    }

    /** The values of one integer less another. */
    public Range difference(Symbol one, Symbol other) {
        return range(Linear.of(one).minus(Linear.of(other)));
    }

    /** The values of an integer, or the lengths of an array. */
    public Range range(Symbol variable) {
        Shape shape = shape(variable);
        return shape == null ? Range.ALL : shape.isArray() ? shape.range().meet(Range.NATURAL) : shape.range();
    }

    Range range(Linear form) {
        return form.range(this::range).meet(relations.range(form));
    }

    /** The form says how the new value, or its length, relates to the old variables. */
    @Nullable
    AbstractState with(Symbol variable, @Nullable Shape shape, @Nullable Linear form) {
        if (shape != null && shape.range().isEmpty()) {
            return null;
        }
        Map<Symbol, Shape> changed = new HashMap<>(shapes);
        changed.compute(variable, (_, _) -> shape == null ? null : shape.coveredBy(domain));
        Octagon after = shape == null
                ? relations.forgetting(variable)
                : relations.assigning(variable, form == null ? Linear.of(shape.range()) : form, shape.range());
        return after == null ? null : new AbstractState(domain, changed, after);
    }

    /** The memories in which the value of a form lies in a range. */
    @Nullable
    AbstractState where(Linear form, Range wanted) {
        Range all = range(form);
        if (all.meet(wanted).isEmpty() || all.isWithin(wanted)) {
            return all.meet(wanted).isEmpty() ? null : this;
        } else if (wanted.skipsZero()) {
            return join(where(form, wanted.meet(Range.NEGATIVE)), where(form, wanted.meet(Range.POSITIVE)));
        }
        Map<Symbol, Shape> narrowed = new HashMap<>(shapes);
        for (Map.Entry<Symbol, BigInteger> term : form.factors().entrySet()) {
            Range left = range(term.getKey())
                    .meet(wanted.plus(range(form.without(term.getKey())).negated())
                            .dividedExactly(term.getValue()));
            if (left.isEmpty()) {
                return null;
            }
            narrowed.computeIfPresent(term.getKey(), (_, shape) -> shape.within(domain.cover(left)));
        }
        Octagon after = relations.where(form, wanted);
        return after == null ? null : new AbstractState(domain, narrowed, after);
    }

    static @Nullable AbstractState join(@Nullable AbstractState one, @Nullable AbstractState other) {
        return one == null
                ? other
                : other == null ? one : one.merge(other, one.domain::join, one.relations.join(other.relations));
    }

    AbstractState widen(AbstractState later) {
        return merge(later, domain::widen, relations.widen(later.relations, domain));
    }

    private AbstractState merge(AbstractState other, BinaryOperator<Range> ranges, Octagon merged) {
        Map<Symbol, Shape> both = new HashMap<>(shapes);
        Octagon related = merged;
        for (Map.Entry<Symbol, Shape> own : shapes.entrySet()) {
            Shape theirs = other.shapes.get(own.getKey());
            if (both.compute(own.getKey(), (_, _) -> Shape.merge(own.getValue(), theirs, ranges)) == null
                    && theirs != null) {
                related = related.forgetting(own.getKey());
            }
        }
        return new AbstractState(domain, both, related);
    }

    boolean isWithin(AbstractState other) {
        return other.shapes.entrySet().stream().allMatch(it -> Shape.isWithin(shapes.get(it.getKey()), it.getValue()))
                && relations.isWithin(other.relations);
    }
}
