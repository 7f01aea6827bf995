package org.implang.verify.conditions;

import java.util.List;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Names;
import org.implang.syntax.Span;
import org.implang.syntax.Type;
import org.implang.verify.smt.Op;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** Reads and assigns variables and elements, under the dialect's rules. */
record Places(Walk walk) {
    /** With no check. */
    void set(String name, Symbolic value, boolean declared) {
        walk.now = walk.now.with(name, new Point.Slot(value, walk.terms.truth(true), declared));
    }

    Symbolic lookUp(Expr.Variable variable) {
        Point.Slot slot = walk.now.memory().get(variable.name());
        if (slot == null && walk.dialect.has(Dialect.Rule.UNSET_IS_ZERO)) {
            return Symbolic.of(walk.terms.number(0));
        }
        requireSet(variable, slot);
        return slot == null
                ? Symbolic.of(walk.terms.number(0))
                : slot.value().type() == Type.UNKNOWN ? mixed(variable) : slot.value();
    }

    private Symbolic mixed(Expr.Variable variable) {
        return walk.unsupported(
                variable.span(),
                "a variable whose type depends on the run, as that of `" + Names.written(variable.name()) + "` does");
    }

    private void requireSet(Expr.Variable variable, Point.@Nullable Slot slot) {
        walk.require(
                Obligation.Kind.VARIABLE,
                variable.span(),
                "that `" + Names.written(variable.name()) + "` has a value",
                slot == null ? walk.terms.truth(false) : slot.isSet());
    }

    /** The value of a place whose indices have been evaluated. */
    Symbolic read(Expr.Place place, List<Term> indices) {
        return place instanceof Expr.Element it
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

    void assign(Expr.Place place, List<Term> indices, Symbolic value) {
        if (place instanceof Expr.Element) {
            Symbolic whole = replace(lookUp(place.variable()), place, indices, value);
            Point.Slot old = walk.now.memory().get(place.variable().name());
            set(place.variable().name(), whole, old != null && old.mayBeDeclared());
        } else {
            assign(place.variable(), value);
        }
    }

    private Symbolic replace(Symbolic array, Expr.Place place, List<Term> indices, Symbolic value) {
        if (indices.isEmpty()) {
            return value;
        }
        Expr.Element step = (Expr.Element) place;
        for (int i = 1; i < indices.size(); i++) {
            step = (Expr.Element) step.array();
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

    private void assign(Expr.Variable variable, Symbolic value) {
        Point.Slot old = walk.now.memory().get(variable.name());
        if (walk.dialect.has(Dialect.Rule.MUST_DECLARE)) {
            requireSet(variable, old);
        }
        if (walk.dialect.has(Dialect.Rule.KEYED_BY_TYPE)) {
            keyed(variable, value);
        } else if (walk.dialect.has(Dialect.Rule.INTEGERS_ONLY)) {
            set(variable.name(), conform(variable.span(), Type.INT, value), false);
        } else if (old != null && (old.mayBeDeclared() || walk.dialect.has(Dialect.Rule.MUST_DECLARE))) {
            set(
                    variable.name(),
                    old.value().type() == Type.UNKNOWN
                            ? mixed(variable)
                            : conform(variable.span(), old.value().type(), value),
                    true);
        } else {
            set(variable.name(), value, false);
        }
    }

    /** A name that has only ever had one type is one variable. */
    private void keyed(Expr.Variable variable, Symbolic value) {
        Point.Slot old = walk.now.memory().get(variable.name());
        Type type = value.type().isKnown()
                ? value.type()
                : old != null && old.isSet().is(Op.TRUE) && old.value().type().isArray()
                        ? old.value().type()
                        : Type.INT_ARRAY;
        set(
                variable.name(),
                Type.KEYS.contains(type) && (old == null || old.value().type() == type)
                        ? conform(variable.span(), type, value)
                        : walk.unsupported(variable.span(), "one name for variables of several types"),
                false);
    }

    void declare(Expr.Variable variable, Type type, Symbolic value) {
        Point.Slot old = walk.now.memory().get(variable.name());
        if (old != null && walk.dialect.has(Dialect.Rule.DECLARE_ONCE)) {
            walk.require(
                    Obligation.Kind.VARIABLE,
                    variable.span(),
                    "that `" + variable.name() + "` is declared only once",
                    old.isSet().not());
        }
        Symbolic held = conform(variable.span(), type, value);
        if (walk.dialect.has(Dialect.Rule.KEYED_BY_TYPE)) {
            keyed(variable, held);
        } else {
            set(variable.name(), held, true);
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
