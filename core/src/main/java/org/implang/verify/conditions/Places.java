package org.implang.verify.conditions;

import java.util.List;
import org.implang.program.Expression;
import org.implang.program.Symbol;
import org.implang.syntax.Dialect;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** Reads and assigns variables and elements, under the dialect's rules. */
record Places(Walk walk) {
    /** Gives a variable a value, without the checks of an assignment. */
    void set(Symbol name, Symbolic value, boolean declared) {
        walk.now = walk.now.with(name, new Point.Slot(value, walk.terms.truth(true), declared));
    }

    Symbolic lookUp(Expression.Variable variable) {
        Point.Slot slot = walk.now.memory().get(variable.symbol());
        if (slot == null && walk.dialect.has(Dialect.Rule.UNSET_IS_ZERO)) {
            return Symbolic.of(walk.terms.number(0));
        }
        requireSet(variable, slot);
        return slot == null
                ? Symbolic.of(walk.terms.number(0))
                : slot.value().type() == Type.UNKNOWN ? mixed(variable) : slot.value();
    }

    private Symbolic mixed(Expression.Variable variable) {
        return walk.unsupported(
                variable.span(),
                "a variable whose type depends on the run, as that of `"
                        + variable.symbol().text() + "` does");
    }

    private void requireSet(Expression.Variable variable, Point.@Nullable Slot slot) {
        walk.require(
                Obligation.Kind.VARIABLE,
                variable.span(),
                "that `" + variable.symbol().text() + "` has a value",
                slot == null ? walk.terms.truth(false) : slot.isSet());
    }

    /** The value of a place whose indices have been evaluated. */
    Symbolic read(Expression.Place place, List<Term> indices) {
        return place instanceof Expression.Element it
                ? element(read(it.array(), indices.subList(0, indices.size() - 1)), indices.getLast(), it.span())
                : lookUp(place.variable());
    }

    Symbolic element(Symbolic array, Term index, Span where) {
        if (!array.type().isArray()) {
            return walk.mismatch(where, array.type().description() + " has no elements");
        }
        walk.require(
                Obligation.Kind.INDEX,
                where,
                "that the index is inside the array",
                index.within(walk.terms.number(0), array.term()));
        Symbolic element = array.element(index);
        return element.type() == Type.INT ? walk.wellFormed(element) : element;
    }

    void assign(Expression.Place place, List<Term> indices, Symbolic value) {
        if (place instanceof Expression.Element) {
            Symbolic whole = replace(lookUp(place.variable()), place, indices, value);
            Point.Slot old = walk.now.memory().get(place.symbol());
            set(place.symbol(), whole, old != null && old.mayBeDeclared());
        } else {
            assign(place.variable(), value);
        }
    }

    private Symbolic replace(Symbolic array, Expression.Place place, List<Term> indices, Symbolic value) {
        if (indices.isEmpty()) {
            return value;
        }
        Expression.Element step = (Expression.Element) place;
        for (int i = 1; i < indices.size(); i++) {
            step = (Expression.Element) step.array();
        }
        Symbolic inner = replace(
                element(array, indices.getFirst(), step.span()), place, indices.subList(1, indices.size()), value);
        return array.type().isArray() && array.type().element().fits(inner.type())
                ? array.with(indices.getFirst(), inner)
                : walk.mismatch(
                        place.span(),
                        array.type().description() + " cannot hold "
                                + inner.type().description());
    }

    private void assign(Expression.Variable variable, Symbolic value) {
        Point.Slot old = walk.now.memory().get(variable.symbol());
        if (walk.dialect.has(Dialect.Rule.MUST_DECLARE)) {
            requireSet(variable, old);
        }
        if (walk.dialect.has(Dialect.Rule.KEYED_BY_TYPE)) {
            keyed(variable, value);
        } else if (walk.dialect.has(Dialect.Rule.INTEGERS_ONLY)) {
            set(variable.symbol(), conform(variable.span(), Type.INT, value), false);
        } else if (old != null && (old.mayBeDeclared() || walk.dialect.has(Dialect.Rule.MUST_DECLARE))) {
            set(
                    variable.symbol(),
                    old.value().type() == Type.UNKNOWN
                            ? mixed(variable)
                            : conform(variable.span(), old.value().type(), value),
                    true);
        } else {
            set(variable.symbol(), value, false);
        }
    }

    /** Assigns in a dialect where a name has a variable for each type. Only a name that keeps one type is modelled. */
    private void keyed(Expression.Variable variable, Symbolic value) {
        Point.Slot old = walk.now.memory().get(variable.symbol());
        Type type = value.type().isKnown()
                ? value.type()
                : old != null && old.isSet().is(Op.TRUE) && old.value().type().isArray()
                        ? old.value().type()
                        : Type.INT_ARRAY;
        set(
                variable.symbol(),
                Type.KEYS.contains(type) && (old == null || old.value().type() == type)
                        ? conform(variable.span(), type, value)
                        : walk.unsupported(variable.span(), "one name for variables of several types"),
                false);
    }

    void declare(Expression.Variable variable, Type type, Symbolic value) {
        Point.Slot old = walk.now.memory().get(variable.symbol());
        if (old != null && walk.dialect.has(Dialect.Rule.DECLARE_ONCE)) {
            walk.require(
                    Obligation.Kind.VARIABLE,
                    variable.span(),
                    "that `" + variable.symbol().text() + "` is declared only once",
                    old.isSet().not());
        }
        Symbolic held = conform(variable.span(), type, value);
        if (walk.dialect.has(Dialect.Rule.KEYED_BY_TYPE)) {
            keyed(variable, held);
        } else {
            set(variable.symbol(), held, true);
        }
    }

    Symbolic conform(Span span, Type declared, Symbolic value) {
        return declared.fits(value.type())
                ? value.as(declared.join(value.type()))
                : walk.mismatch(
                        span,
                        "this takes " + declared.description() + ", but gets "
                                + value.type().description());
    }
}
