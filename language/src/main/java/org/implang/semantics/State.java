package org.implang.semantics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.syntax.Type;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** A memory, σ. It never changes: an assignment makes a new one. */
public final class State {
    /**
     * Each key's position, in the order of creation. Variables are never removed, so a state and its successors share
     * this map, and each owns only as many of its keys as it has values.
     */
    private final Map<String, Integer> positions;

    private final List<String> keys;
    private final Object[] values;
    private final BitSet declared;

    private State(Map<String, Integer> positions, List<String> keys, Object[] values, BitSet declared) {
        this.positions = positions;
        this.keys = keys;
        this.values = values;
        this.declared = declared;
    }

    public static State of(Map<String, Object> values) {
        Map<String, Integer> positions = new HashMap<>();
        values.keySet().forEach(key -> positions.put(key, positions.size()));
        return new State(
                positions, new ArrayList<>(values.keySet()), values.values().toArray(), new BitSet());
    }

    public int size() {
        return values.length;
    }

    /** The variables, in the order of their creation. */
    public Map<String, Object> values() {
        return changesSince(of(Map.of()));
    }

    /** The variables that are new, or have another value, since an earlier state of the same run. */
    public Map<String, Object> changesSince(State earlier) {
        Map<String, Object> changes = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            if (i >= earlier.size() || !Objects.equals(values[i], earlier.values[i])) {
                changes.put(keys.get(i), values[i]);
            }
        }
        return changes;
    }

    @Nullable
    Object get(String key) {
        int position = position(key);
        return position < values.length ? values[position] : null;
    }

    public boolean has(String key) {
        return get(key) != null;
    }

    /** The position that the key has, or would get. */
    private int position(String key) {
        return Math.min(positions.getOrDefault(key, values.length), values.length);
    }

    boolean isDeclared(String key) {
        return declared.get(position(key));
    }

    /** Where memory is keyed by name and type: the key that this variable has, or would get. */
    String keyOf(String name, Type type) {
        Object first = get(name);
        return first == null || Values.keyType(first) == type ? name : Values.secondKey(name, type);
    }

    /** σ[x ↦ v]. */
    State with(String key, Object value) {
        int position = position(key);
        if (position == keys.size()) {
            keys.add(key);
            positions.put(key, position);
        } else if (!keys.get(position).equals(key)) {
            // Another run from this state has created a different variable, so the two cannot share their keys.
            State own = of(values());
            return new State(own.positions, own.keys, values, declared).with(key, value);
        }
        Object[] updated = Arrays.copyOf(values, Math.max(values.length, position + 1));
        updated[position] = value;
        return new State(positions, keys, updated, declared);
    }

    State declaring(String key) {
        BitSet more = (BitSet) declared.clone();
        more.set(position(key));
        return new State(positions, keys, values, more);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof State that
                && Arrays.equals(values, that.values)
                && declared.equals(that.declared)
                && keys.subList(0, size()).equals(that.keys.subList(0, size()));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }
}
