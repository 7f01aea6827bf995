package org.implang.runtime;

import java.util.LinkedHashMap;
import java.util.Map;
import org.implang.faults.Faults;
import org.implang.operations.Operators;
import org.implang.syntax.Names;
import org.implang.syntax.Type;
import org.implang.values.Ownership;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/**
 * A context's variables between runs, in the order of their creation. A run borrows the values of those that its
 * program names, and keeps them in frame slots until it ends.
 */
public final class Memory {
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    /** One variable. Its value is null while a run has it. */
    static final class Entry {
        @Nullable
        Object value;

        boolean declared;

        /** Whether it is the second variable of its name, whose key includes its type. */
        boolean isKeyedByType;
    }

    @Nullable
    Entry find(Variable variable) {
        Entry first = entries.get(variable.name());
        Type type = variable.key();
        if (type == null || (first != null && first.value != null && Values.keyType(first.value) == type)) {
            return first;
        }
        return entries.get(Values.secondKey(variable.name(), type));
    }

    Entry create(Variable variable) {
        Type type = variable.key();
        String name = variable.name();
        boolean isSecond = type != null && entries.containsKey(name);
        Entry entry = entries.computeIfAbsent(
                type != null && isSecond ? Values.secondKey(name, type) : name, _ -> new Entry());
        entry.isKeyedByType = isSecond;
        return entry;
    }

    public @Nullable Object get(String key) {
        Entry entry = entries.get(key);
        return entry == null ? null : entry.value;
    }

    /** The variables that have a value here, in order. */
    public Map<String, Object> values() {
        Map<String, Object> values = new LinkedHashMap<>();
        entries.forEach((key, entry) -> {
            if (entry.value != null) {
                values.put(key, entry.value);
            }
        });
        return values;
    }

    /** The value as the variable would hold it. Throws a fault if it cannot, and changes nothing. */
    public Object admit(String key, Object value) {
        Entry entry = entries.get(key);
        if (entry == null && !Names.isValid(key)) {
            throw Faults.mismatch("`" + key + "` cannot be the name of a variable", null);
        }
        return entry != null && entry.value != null && (entry.declared || entry.isKeyedByType)
                ? Operators.conform(key, Values.typeOf(entry.value), value)
                : value;
    }

    public void put(String key, Object value) {
        Object admitted = admit(key, value);
        Entry entry = entries.computeIfAbsent(key, _ -> new Entry());
        Ownership.retain(admitted);
        Ownership.release(entry.value);
        entry.value = admitted;
    }

    public void remove(String key) {
        Entry entry = entries.remove(key);
        Ownership.release(entry == null ? null : entry.value);
    }
}
