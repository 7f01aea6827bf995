package org.implang.verify.conditions;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.program.Symbol;
import org.implang.syntax.Span;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/**
 * All the runs that get to one point of the program.
 *
 * @param ended whether the input has no integer left
 * @param basis the last place where values were forgotten, if there is one
 */
public record Point(
        PathCondition path,
        Map<Symbol, Slot> memory,
        Term ended,
        @Nullable Basis basis) {
    /** A variable. If it may be declared, it keeps its type. */
    public record Slot(Symbolic value, Term isSet, boolean mayBeDeclared) {}

    /** A loop's head, a note or a call, after which only what some clause says is known. */
    public record Basis(Kind kind, Span span, Map<Symbol, Slot> memory) {
        public enum Kind {
            LOOP,
            NOTE,
            CALL
        }
    }

    Point on(PathCondition other) {
        return new Point(other, memory, ended, basis);
    }

    Point tested(Term condition) {
        return on(path.tested(condition));
    }

    Point unreachable() {
        return tested(ended.terms().truth(false));
    }

    boolean isUnreachable() {
        return path.isImpossible();
    }

    Point with(Map<Symbol, Slot> other) {
        return new Point(path, other, ended, basis);
    }

    Point with(Symbol name, Slot slot) {
        Map<Symbol, Slot> changed = new LinkedHashMap<>(memory);
        changed.put(name, slot);
        return with(changed);
    }

    Point basedOn(Basis.Kind kind, Span span) {
        return new Point(path, memory, ended, new Basis(kind, span, memory));
    }

    /** The join of two points: it stands for the runs that reach either. */
    Point or(Point other) {
        if (isUnreachable() || other.isUnreachable()) {
            return isUnreachable() ? other : this;
        }
        PathCondition.Meeting meeting = PathCondition.meet(path, other.path);
        Term first = meeting.cameByFirst();
        Map<Symbol, Slot> merged = new LinkedHashMap<>();
        Stream.concat(memory.keySet().stream(), other.memory.keySet().stream())
                .distinct()
                .forEach(name -> merged.put(name, choose(first, memory.get(name), other.memory.get(name))));
        boolean isLater = basis != null
                && (other.basis == null
                        || basis.span().start() > other.basis.span().start());
        return new Point(meeting.path(), merged, first.choose(ended, other.ended), isLater ? basis : other.basis);
    }

    private static Slot choose(Term first, @Nullable Slot one, @Nullable Slot other) {
        if (one == null || other == null) {
            Slot only = Objects.requireNonNull(one != null ? one : other);
            return new Slot(only.value, only.isSet.and(one != null ? first : first.not()), only.mayBeDeclared);
        }
        return one.equals(other)
                ? one
                : new Slot(
                        Symbolic.choose(first, one.value, other.value),
                        first.choose(one.isSet, other.isSet),
                        one.mayBeDeclared || other.mayBeDeclared);
    }
}
