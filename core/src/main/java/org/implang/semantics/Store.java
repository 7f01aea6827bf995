package org.implang.semantics;

import java.util.List;
import org.implang.faults.Faults;
import org.implang.operations.Operators;
import org.implang.program.Expression;
import org.implang.program.Program;
import org.implang.program.Reading;
import org.implang.program.Symbol;
import org.implang.program.VariableFaults;
import org.implang.syntax.Dialect;
import org.implang.syntax.Dialect.Rule;
import org.implang.syntax.Type;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.implang.values.integers.Integers;

/** Reads and assigns places under a dialect's rules. It holds the state that one command has got to. */
final class Store {
    private final Program program;
    private final Dialect dialect;
    private State state;

    Store(Program program, State state) {
        this.program = program;
        this.dialect = program.dialect();
        this.state = state;
    }

    State state() {
        return state;
    }

    /** σ(x). */
    Object lookUp(Expression.Variable variable, Reading reading) {
        Object value = state.get(holder(variable.symbol(), reading));
        if (value != null) {
            return value;
        } else if (dialect.has(Rule.UNSET_IS_ZERO)) {
            return 0L;
        }
        throw new Stuck(
                VariableFaults.unset(
                        variable.symbol(),
                        program,
                        state.scope(),
                        state.values().keySet(),
                        false),
                variable.span());
    }

    /** The value of a place whose indices have been evaluated. */
    Object read(Expression.Place place, List<Object> indices) {
        Object value = lookUp(place.variable(), place.variable().reading());
        for (int i = 0; i < indices.size(); i++) {
            Object array = value;
            List<Object> outer = indices.subList(0, i);
            int position = Stuck.at(
                    place.span(),
                    () -> Operators.position(
                            Operators.placeName(place.symbol().text(), outer), array, indices.get(outer.size())));
            value = ((ImpArray) array).get(position);
        }
        return value;
    }

    void assign(Expression.Place place, List<Object> indices, Object value) {
        String name = place.symbol().text();
        if (indices.isEmpty()) {
            assign(place.symbol(), value);
            return;
        }
        Reading wanted = value instanceof Boolean ? Reading.BOOLEANS_FIRST : Reading.INTEGERS_FIRST;
        Object array = lookUp(place.variable(), wanted);
        int[] positions = Stuck.at(place.span(), () -> Operators.positionsFor(name, array, indices, value));
        state = state.with(holder(place.symbol(), wanted), ((ImpArray) array).with(positions, value, false));
    }

    private void assign(Symbol symbol, Object value) {
        String name = symbol.text();
        Object old = state.get(symbol);
        if (dialect.has(Rule.KEYED_BY_TYPE)) {
            Object array = state.get(holder(symbol, Reading.INTEGERS_FIRST));
            Type type = Values.keyType(
                    Values.typeOf(value) == Type.EMPTY_ARRAY && array instanceof ImpArray ? array : value);
            state = state.with(symbol.keyed(type), Operators.conform(name, type, value));
        } else if (dialect.has(Rule.INTEGERS_ONLY) && !symbol.is(Symbol.Kind.MEASURE) && !Integers.isInteger(value)) {
            throw Faults.integersOnly(name, value);
        } else if (dialect.has(Rule.MUST_DECLARE) && old == null && !symbol.isTemporary()) {
            throw Faults.assignedBeforeDeclaration(name, value);
        } else {
            state = state.with(
                    symbol,
                    old != null && (dialect.has(Rule.MUST_DECLARE) || state.isDeclared(symbol))
                            ? Operators.conform(name, Values.typeOf(old), value)
                            : value);
        }
    }

    void declare(Symbol variable, Type type, Object value) {
        String name = variable.name();
        Symbol symbol = state.scope().holder(variable, type);
        if (dialect.has(Rule.DECLARE_ONCE) && !symbol.isTemporary() && state.has(symbol)) {
            throw Faults.declaredTwice(name);
        }
        state = state.with(symbol, Operators.conform(name, type, value)).declaring(symbol);
    }

    /** The variable that a name stands for here. */
    private Symbol holder(Symbol symbol, Reading reading) {
        return !dialect.has(Rule.KEYED_BY_TYPE)
                ? symbol
                : reading.preference().stream()
                        .map(symbol::keyed)
                        .filter(state::has)
                        .findFirst()
                        .orElse(symbol);
    }
}
