package org.implang.verify.translation;

import java.util.List;
import org.implang.program.Expression;
import org.implang.syntax.Dialect;
import org.implang.syntax.Type;
import org.implang.verify.smt.Term;
import org.jspecify.annotations.Nullable;

/** Assigns variables and elements, under the dialect's rules. */
record Places(Translator translator) {
    /** The indices of a place. They keep their values, though a call with a {@code &} may change the variables in them. */
    List<Term> indices(Expression.Place place) {
        return place.indices().stream()
                .map(it -> translator.code.keep(translator.evaluation.integer(it)))
                .toList();
    }

    /** The value of a place whose indices have been evaluated. */
    Value read(Expression.Place place, List<Term> indices) {
        return place instanceof Expression.Element it
                ? translator.evaluation.element(
                        read(it.array(), indices.subList(0, indices.size() - 1)), indices.getLast(), it.span())
                : translator.evaluation.lookUp(place.variable());
    }

    void assign(Expression.Place place, List<Term> indices, Value value) {
        if (place instanceof Expression.Element) {
            Value whole = replace(translator.evaluation.lookUp(place.variable()), place, indices, value);
            Memory.Slot old = slot(place);
            translator.code.set(place.symbol(), whole, old != null && old.mayBeDeclared());
        } else {
            assign(place.variable(), value);
        }
    }

    void declare(Expression.Variable variable, Type type, Value value) {
        Memory.Slot old = slot(variable);
        if (old != null && has(Dialect.Rule.DECLARE_ONCE) && !variable.symbol().isTemporary()) {
            translator.evaluation.require(
                    Obligation.Kind.VARIABLE,
                    variable.span(),
                    "that `" + variable.symbol().text() + "` is declared only once",
                    old.isSet().not());
        }
        Value held = translator.evaluation.conform(variable.span(), type, value);
        if (has(Dialect.Rule.KEYED_BY_TYPE)) {
            keyed(variable, held);
        } else {
            translator.code.set(variable.symbol(), held, true);
        }
    }

    private Value replace(Value array, Expression.Place place, List<Term> indices, Value value) {
        if (indices.isEmpty()) {
            return value;
        }
        Expression.Element step = (Expression.Element) place;
        for (int i = 1; i < indices.size(); i++) {
            step = (Expression.Element) step.array();
        }
        Value row = translator.evaluation.element(array, indices.getFirst(), step.span());
        Value inner = replace(row, place, indices.subList(1, indices.size()), value);
        return array.type().isArray() && array.type().element().fits(inner.type())
                ? array.with(indices.getFirst(), inner)
                : translator.evaluation.mismatch(
                        place.span(),
                        array.type().description() + " cannot hold "
                                + inner.type().description());
    }

    private void assign(Expression.Variable variable, Value value) {
        Evaluation evaluation = translator.evaluation;
        Memory.Slot old = slot(variable);
        boolean mustDeclare =
                has(Dialect.Rule.MUST_DECLARE) && !variable.symbol().isTemporary();
        if (mustDeclare) {
            evaluation.requireSet(variable);
        }
        if (has(Dialect.Rule.KEYED_BY_TYPE)) {
            keyed(variable, value);
        } else if (has(Dialect.Rule.INTEGERS_ONLY)) {
            translator.code.set(variable.symbol(), evaluation.conform(variable.span(), Type.INT, value), false);
        } else if (old != null && (old.mayBeDeclared() || mustDeclare)) {
            Value held = old.type() == Type.UNKNOWN
                    ? evaluation.mixed(variable)
                    : evaluation.conform(variable.span(), old.type(), value);
            translator.code.set(variable.symbol(), held, true);
        } else {
            translator.code.set(variable.symbol(), value, false);
        }
    }

    /** Assigns in a dialect where a name has a variable for each type. Only a name that keeps one type is modelled. */
    private void keyed(Expression.Variable variable, Value value) {
        Memory.Slot old = slot(variable);
        Type type = value.type().isKnown()
                ? value.type()
                : old != null && old.isSurelySet() && old.type().isArray() ? old.type() : Type.INT_ARRAY;
        translator.code.set(
                variable.symbol(),
                Type.KEYS.contains(type) && (old == null || old.type() == type)
                        ? translator.evaluation.conform(variable.span(), type, value)
                        : translator.evaluation.unsupported(variable.span(), "one name for variables of several types"),
                false);
    }

    private Memory.@Nullable Slot slot(Expression.Place place) {
        return translator.code.memory().get(place.symbol());
    }

    private boolean has(Dialect.Rule rule) {
        return translator.problem.program().dialect().has(rule);
    }
}
