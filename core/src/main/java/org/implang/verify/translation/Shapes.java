package org.implang.verify.translation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * The types that variables have at the heads of loops, and that recursive calls leave in their outputs. Both are needed before the code that
 * settles them has been translated. So a translation goes by what earlier ones have found, and counts only if it finds nothing new.
 */
final class Shapes {
    private final Map<List<Object>, Map<Symbol, Memory.Shape>> heads = new HashMap<>();
    private final Map<List<Object>, Map<Symbol, Type>> outputs = new HashMap<>();
    private int changes;

    /** Translates until nothing new is found, and gives the last result. */
    <T> T untilStable(Supplier<T> translation) {
        while (true) {
            int before = changes;
            T result = translation.get();
            if (changes == before) {
                return result;
            }
        }
    }

    /** The shapes that have room for every turn of a loop that is entered with this memory. */
    Map<Symbol, Memory.Shape> atHead(Object loop, Memory entry) {
        return heads.computeIfAbsent(List.of(loop, entry.shapes()), _ -> entry.shapes());
    }

    /** Widens the shapes at a head for a memory that comes back to it. */
    void makeRoom(Map<Symbol, Memory.Shape> head, Memory back) {
        Set<Symbol> names = new LinkedHashSet<>(head.keySet());
        names.addAll(back.slots().keySet());
        for (Symbol name : names) {
            Memory.Shape wider = Memory.Shape.common(head.get(name), back.shape(name));
            changes += wider.equals(head.put(name, wider)) ? 0 : 1;
        }
    }

    /** Null if no path through the function has been seen to return. */
    @Nullable
    Map<Symbol, Type> outputs(Subprogram function, List<Type> arguments) {
        return outputs.get(List.of(function.name(), arguments));
    }

    void noteOutputs(Subprogram function, List<Type> arguments, List<Symbol> names, Memory end) {
        Map<Symbol, Type> before = outputs(function, arguments);
        Map<Symbol, Type> types = before == null ? new LinkedHashMap<>() : new LinkedHashMap<>(before);
        for (Symbol name : names) {
            Memory.Slot slot = end.get(name);
            if (slot != null) {
                types.merge(name, slot.type(), Value::common);
            }
        }
        outputs.put(List.of(function.name(), arguments), types);
        changes += types.equals(before) ? 0 : 1;
    }
}
