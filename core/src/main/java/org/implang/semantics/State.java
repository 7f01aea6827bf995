package org.implang.semantics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.implang.program.Scope;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.implang.values.PersistentList;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** A memory, σ, of the top level or of one call. It never changes: an assignment makes a new one. */
public final class State {
    /** The variables in the order of their creation. Only the end of a local one removes any, so a state shares this with its successors, and owns as many as it has values. */
    private static final class Order {
        final Map<Symbol, Integer> positions = new HashMap<>();
        final List<Symbol> symbols = new ArrayList<>();

        /** How each is listed. A local one has the name of the one that it hides, unless another branch can still see that. */
        final List<String> keys = new ArrayList<>();

        boolean hasLocals;

        void add(Symbol symbol, Scope scope) {
            Type type = symbol.key();
            boolean hides = symbol.is(Symbol.Kind.LOCAL) && !scope.interleaves();
            hasLocals |= hides;
            keys.add(
                    hides
                            ? symbol.name()
                            : type != null && keys.contains(symbol.label())
                                    ? Values.secondKey(symbol.label(), type)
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
            order.add(
                    scope.holder(Symbol.variable(Values.nameOf(entry.getKey())), Values.keyType(entry.getValue())),
                    scope);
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

    /** The variables that are in view, in the order of their creation. */
    public Map<String, Object> values() {
        return listed(order.keys::get);
    }

    /** All the variables, by their {@linkplain Symbol#label labels}. */
    Map<String, Object> byLabel() {
        return listed(i -> order.symbols.get(i).is(Symbol.Kind.LOCAL)
                ? order.symbols.get(i).label()
                : order.keys.get(i));
    }

    private Map<String, Object> listed(IntFunction<String> key) {
        Map<String, Object> all = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            all.put(key.apply(i), values.get(i));
        }
        return all;
    }

    /** The variables that are new, or have another value, since an earlier state of the same memory. */
    public Map<String, Object> changesSince(State earlier) {
        if (order != earlier.order || order.hasLocals) {
            Map<String, Object> changes = values();
            Map<String, Object> before = earlier.values();
            changes.entrySet().removeIf(it -> isSame(it.getValue(), before.get(it.getKey())));
            return changes;
        }
        Map<String, Object> changes = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            if (i >= earlier.size() || !isSame(values.get(i), earlier.values.get(i))) {
                changes.put(order.keys.get(i), values.get(i));
            }
        }
        return changes;
    }

    /** In the order of their creation. */
    public List<Symbol> symbols() {
        return List.copyOf(order.symbols.subList(0, size()));
    }

    /** The value of the innermost variable of a name. */
    @Nullable
    Object visible(String name) {
        int position = order.keys.subList(0, size()).lastIndexOf(name);
        return position < 0 ? null : values.get(position);
    }

    public @Nullable Object get(Symbol symbol) {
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

    public boolean isDeclared(Symbol symbol) {
        return declared.get(position(symbol));
    }

    /** σ[x ↦ v]. */
    public State with(Symbol symbol, Object value) {
        int position = position(symbol);
        Order own = order;
        if (position < order.symbols.size() && !order.symbols.get(position).equals(symbol)) {
            // Another run from this state has created a different variable, so the two cannot share their order.
            own = new Order();
            for (Symbol earlier : order.symbols.subList(0, position)) {
                own.add(earlier, scope);
            }
        }
        if (position == own.symbols.size()) {
            own.add(symbol, scope);
        }
        return new State(scope, own, values.with(position, value), declared);
    }

    /** This state without some variables. Where a name has a variable for each type, all of them go. */
    State without(Predicate<Symbol> ends) {
        Predicate<Symbol> goes = it -> ends.test(new Symbol(it.name(), it.kind(), it.position(), null));
        if (symbols().stream().noneMatch(goes)) {
            return this;
        }
        State rest = of(scope, Map.of());
        for (int i = 0; i < values.size(); i++) {
            Symbol other = order.symbols.get(i);
            if (!goes.test(other)) {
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

    public State declaring(Symbol symbol) {
        BitSet more = (BitSet) declared.clone();
        more.set(position(symbol));
        return new State(scope, order, values, more);
    }

    /** The variables that a program's final memory lists. */
    public Map<String, Object> withoutTemporaries() {
        return without(Symbol::isTemporary).values();
    }

    /** Two states are equal whatever the order in which their variables were created. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof State that) || scope != that.scope || size() != that.size()) {
            return false;
        } else if (order == that.order && !values.equals(that.values)) {
            return false;
        }
        return order.symbols.stream()
                .limit(size())
                .allMatch(it -> isSame(get(it), that.get(it)) && isDeclared(it) == that.isDeclared(it));
    }

    /** Two empty arrays are equal, but their types say what may be done with them next. */
    private static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return one != null && other != null && one.equals(other) && Values.typeOf(one) == Values.typeOf(other);
    }

    @Override
    public int hashCode() {
        int hash = 0;
        for (int i = 0; i < values.size(); i++) {
            hash += Long.hashCode(
                    (31L * order.symbols.get(i).hashCode() + values.get(i).hashCode())
                            * (2L * order.symbols.get(i).hashCode() + 1)
                            * 0x9E3779B97F4A7C15L);
        }
        return hash;
    }
}
