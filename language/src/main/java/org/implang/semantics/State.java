package org.implang.semantics;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.implang.syntax.Type;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** A memory, σ. It never changes: an assignment makes a new one. */
public final class State {
    private final Map<String, Object> values;
    private final Set<String> declared;

    private State(Map<String, Object> values, Set<String> declared) {
        this.values = values;
        this.declared = declared;
    }

    public static State of(Map<String, Object> values) {
        return new State(new LinkedHashMap<>(values), Set.of());
    }

    /** The variables, in the order of their creation. */
    public Map<String, Object> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The variables that are new, or have another value, since an earlier state. */
    public Map<String, Object> changesSince(State earlier) {
        Map<String, Object> changes = new LinkedHashMap<>();
        if (earlier.values != values) {
            values.forEach((key, value) -> {
                if (!value.equals(earlier.get(key))) {
                    changes.put(key, value);
                }
            });
        }
        return changes;
    }

    @Nullable
    Object get(String key) {
        return values.get(key);
    }

    boolean isDeclared(String key) {
        return declared.contains(key);
    }

    /** Where memory is keyed by name and type: the key that this variable has, or would get. */
    String keyOf(String name, Type type) {
        Object first = values.get(name);
        return first == null || Values.keyType(first) == type ? name : Values.secondKey(name, type);
    }

    /** σ[x ↦ v]. */
    State with(String key, Object value) {
        Map<String, Object> updated = new LinkedHashMap<>(values);
        updated.put(key, value);
        return new State(updated, declared);
    }

    State declaring(String key) {
        if (declared.contains(key)) {
            return this;
        }
        Set<String> more = new HashSet<>(declared);
        more.add(key);
        return new State(values, more);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof State that && values.equals(that.values) && declared.equals(that.declared);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }
}
