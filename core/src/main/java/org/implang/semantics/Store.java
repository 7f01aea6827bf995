package org.implang.semantics;

import java.util.List;
import java.util.Set;
import org.implang.analysis.Analysis;
import org.implang.analysis.Symbol;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Expr;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.implang.values.Faults;
import org.implang.values.ImpArray;
import org.implang.values.Integers;
import org.implang.values.Operators;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** Reads and assigns places under a dialect's rules. It holds the state that one command has got to. */
final class Store {
    private final Analysis analysis;
    private final Dialect dialect;
    private State state;

    Store(Analysis analysis, State state) {
        this.analysis = analysis;
        this.dialect = analysis.dialect();
        this.state = state;
    }

    State state() {
        return state;
    }

    /** σ(x). */
    Object lookUp(Expr.Variable variable, @Nullable Type wanted) {
        String name = variable.name();
        Object value = state.get(symbol(name, wanted));
        if (value != null) {
            return value;
        } else if (dialect.has(Rule.UNSET_IS_ZERO)) {
            return 0L;
        }
        Set<String> known = state.values().keySet();
        throw new Stuck(
                state.scope().function() != null
                        ? Faults.undeclaredIn(
                                state.scope().function().name(),
                                name,
                                known,
                                analysis.top().find(name) != null)
                        : Faults.undeclared(name, known, analysis.isAlsoWhile()),
                variable.span());
    }

    /** The value of a place whose indices have been evaluated. */
    Object read(Expr.Place place, List<Object> indices) {
        Object value = lookUp(place.variable(), null);
        for (int i = 0; i < indices.size(); i++) {
            Object array = value;
            List<Object> outer = indices.subList(0, i);
            int position = Stuck.at(
                    place.span(),
                    () -> Operators.position(
                            Operators.placeName(place.variable().name(), outer), array, indices.get(outer.size())));
            value = ((ImpArray) array).get(position);
        }
        return value;
    }

    void assign(Expr.Place place, List<Object> indices, Object value) {
        String name = place.variable().name();
        if (indices.isEmpty()) {
            assign(name, value);
            return;
        }
        Type wanted = Wanted.ofArray(Values.typeOf(value));
        Object array = lookUp(place.variable(), wanted);
        int[] positions = Stuck.at(place.span(), () -> Operators.positionsFor(name, array, indices, value));
        state = state.with(symbol(name, wanted), ((ImpArray) array).with(positions, value, false));
    }

    private void assign(String name, Object value) {
        Symbol symbol = state.scope().symbol(name);
        Object old = state.get(symbol);
        if (dialect.has(Rule.KEYED_BY_TYPE)) {
            Object array = state.get(symbol(name, Type.EMPTY_ARRAY));
            Type type = Values.keyType(
                    Values.typeOf(value) == Type.EMPTY_ARRAY && array instanceof ImpArray ? array : value);
            state = state.with(state.scope().symbol(name, type), Operators.conform(name, type, value));
        } else if (dialect.has(Rule.INTEGERS_ONLY) && !Integers.isInteger(value)) {
            throw Faults.integersOnly(name, value);
        } else if (dialect.has(Rule.MUST_DECLARE) && old == null) {
            throw Faults.assignedBeforeDeclaration(name, value);
        } else {
            state = state.with(
                    symbol,
                    old != null && (dialect.has(Rule.MUST_DECLARE) || state.isDeclared(symbol))
                            ? Operators.conform(name, Values.typeOf(old), value)
                            : value);
        }
    }

    void declare(String name, Type type, Object value) {
        Symbol symbol = state.scope().symbol(name, type);
        if (dialect.has(Rule.DECLARE_ONCE) && state.has(symbol)) {
            throw Faults.declaredTwice(name);
        }
        state = state.with(symbol, Operators.conform(name, type, value)).declaring(symbol);
    }

    /** The variable that a name stands for here. */
    private Symbol symbol(String name, @Nullable Type wanted) {
        Symbol first = state.scope().symbol(name);
        return !dialect.has(Rule.KEYED_BY_TYPE)
                ? first
                : Wanted.preference(wanted).stream()
                        .map(type -> state.scope().symbol(name, type))
                        .filter(state::has)
                        .findFirst()
                        .orElse(first);
    }
}
