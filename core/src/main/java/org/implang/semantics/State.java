package org.implang.semantics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.implang.program.Scope;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.values.PersistentList;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** A memory, σ, of the top level or of one call. It never changes: an assignment makes a new one. */
public final class State {
    /** The variables in the order of their creation. Only the end of a {@code let} removes one, so a state shares this with its successors, and owns as many as it has values. */
    private static final class Order {
        final Map<Symbol, Integer> positions = new HashMap<>();
        final List<Symbol> symbols = new ArrayList<>();

        /** How each is listed. Only in {@code eoli} can that differ from its name. */
        final List<String> keys = new ArrayList<>();

        void add(Symbol symbol) {
            Type type = symbol.key();
            keys.add(
                    type != null && keys.contains(symbol.name())
                            ? Values.secondKey(symbol.name(), type)
                            : symbol.label());
            positions.put(symbol, symbols.size());
            symbols.add(symbol);
        }
    }

    private final Scope scope;
    private final Order order;
    private final PersistentList<Object> values;
    private final BitSet declared;

    private State(Scope scope, Order order, PersistentList<Object> values, BitSet declared) {
        this.scope = scope;
        this.order = order;
        this.values = values;
        this.declared = declared;
    }

    public static State of(Scope scope, Map<String, Object> values) {
        Order order = new Order();
        PersistentList<Object> list = PersistentList.empty();
        for (Map.Entry<String, Object> entry : values.entrySet()) {
            order.add(scope.holder(Symbol.variable(Values.nameOf(entry.getKey())), Values.keyType(entry.getValue())));
            list = list.with(list.size(), entry.getValue());
        }
        return new State(scope, order, list, new BitSet());
    }

    Scope scope() {
        return scope;
    }

    public int size() {
        return values.size();
    }

    /** The variables, in the order of their creation. */
    public Map<String, Object> values() {
        return changesSince(of(scope, Map.of()));
    }

    /** The variables that are new, or have another value, since an earlier state of the same memory. */
    public Map<String, Object> changesSince(State earlier) {
        Map<String, Object> changes = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            if (order == earlier.order
                    ? i >= earlier.size() || !Objects.equals(values.get(i), earlier.values.get(i))
                    : !values.get(i).equals(earlier.get(order.symbols.get(i)))) {
                changes.put(order.keys.get(i), values.get(i));
            }
        }
        return changes;
    }

    @Nullable
    Object get(Symbol symbol) {
        int position = position(symbol);
        return position < values.size() ? values.get(position) : null;
    }

    public boolean has(Symbol symbol) {
        return get(symbol) != null;
    }

    /** The position that the symbol has, or would get. */
    private int position(Symbol symbol) {
        return Math.min(order.positions.getOrDefault(symbol, values.size()), values.size());
    }

    boolean isDeclared(Symbol symbol) {
        return declared.get(position(symbol));
    }

    /** σ[x ↦ v]. */
    State with(Symbol symbol, Object value) {
        int position = position(symbol);
        Order own = order;
        if (position < order.symbols.size() && !order.symbols.get(position).equals(symbol)) {
            // Another run from this state has created a different variable, so the two cannot share their order.
            own = new Order();
            order.symbols.subList(0, position).forEach(own::add);
        }
        if (position == own.symbols.size()) {
            own.add(symbol);
        }
        return new State(scope, own, values.with(position, value), declared);
    }

    /** This state, but with the value that a variable has in another, or with none. */
    State restoring(Symbol local, @Nullable State earlier) {
        Symbol symbol = Store.outermost(local);
        Object old = earlier == null ? null : earlier.get(symbol);
        if (old != null) {
            return with(symbol, old);
        }
        State rest = of(scope, Map.of());
        for (int i = 0; i < values.size(); i++) {
            Symbol other = order.symbols.get(i);
            if (!other.equals(symbol)) {
                rest = declared.get(i)
                        ? rest.with(other, values.get(i)).declaring(other)
                        : rest.with(other, values.get(i));
            }
        }
        return rest;
    }

    /** The same with only the variables that have these names. It is for showing, and no rule runs on it. */
    public State restrictedTo(Set<String> names) {
        Map<String, Object> kept = values();
        kept.keySet().removeIf(key -> !names.contains(key) && !names.contains(Values.nameOf(key)));
        return of(scope, kept);
    }

    State declaring(Symbol symbol) {
        BitSet more = (BitSet) declared.clone();
        more.set(position(symbol));
        return new State(scope, order, values, more);
    }

    /** The variables that a program's final memory lists. */
    public Map<String, Object> withoutTemporaries() {
        Map<String, Object> kept = values();
        order.symbols.stream().filter(Symbol::isTemporary).forEach(it -> kept.remove(it.label()));
        return kept;
    }

    /** Two states are equal whatever the order in which their variables were created. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof State that) || scope != that.scope || size() != that.size()) {
            return false;
        } else if (order == that.order) {
            return values.equals(that.values) && declared.equals(that.declared);
        }
        return order.symbols.stream()
                .limit(size())
                .allMatch(it -> Objects.equals(get(it), that.get(it)) && isDeclared(it) == that.isDeclared(it));
    }

    @Override
    public int hashCode() {
        return values.stream().mapToInt(Object::hashCode).sum();
    }
}
