package org.implang.explain;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.implang.explain.output.Json;
import org.implang.semantics.State;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** The difference between two memories, as the stepper reads it. Of a long array it has the start, and the cells around each change. */
final class Patches {
    private static final int CELLS = 400;
    private static final int ROWS = 20;
    private static final int NEIGHBOURS = 2;
    private static final int DIGITS = 120;

    private Patches() {}

    static Map<String, Object> between(@Nullable State earlier, State later) {
        Map<String, Object> before = earlier == null ? Map.of() : earlier.values();
        List<Object> set = new ArrayList<>();
        (earlier == null ? later.values() : later.changesSince(earlier))
                .forEach((name, value) ->
                        set.add(Json.object("name", name, "value", of(value, before.get(name), CELLS, true))));
        Set<String> kept = later.values().keySet();
        return Json.object(
                "set",
                set,
                "unset",
                before.keySet().stream().filter(it -> !kept.contains(it)).toList());
    }

    /**
     * A number goes in as text, because JavaScript would round a large one.
     *
     * @param room about how many cells to write
     * @param isKnown whether the stepper has the first cells of {@code before}
     */
    private static Object of(Object value, @Nullable Object before, int room, boolean isKnown) {
        if (!(value instanceof ImpArray array)) {
            return Values.shortened(value, DIGITS);
        }
        int most = array.type().depth() > 1 ? Math.min(room, ROWS) : room;
        IntFunction<@Nullable Object> old = i -> before instanceof ImpArray it && i < it.length() ? it.get(i) : null;
        List<Integer> differing = new ArrayList<>();
        for (int i = 0; i < array.length() && differing.size() <= most; i++) {
            if (!array.get(i).equals(old.apply(i))) {
                differing.add(i);
            }
        }
        // If some change must be left out, no cell that the stepper knows can be trusted.
        boolean keeps = isKnown && before instanceof ImpArray && differing.size() <= most;
        List<Integer> changed = differing.stream().limit(most).toList();
        NavigableSet<Integer> written = new TreeSet<>(changed);
        IntStream.range(0, keeps ? 0 : Math.min(most, array.length())).forEach(written::add);
        changed.stream()
                .filter(it -> it >= most)
                .forEach(it -> IntStream.range(
                                Math.max(most, it - NEIGHBOURS), Math.min(array.length(), it + NEIGHBOURS + 1))
                        .filter(i -> i <= changed.getLast() || differing.size() <= most)
                        .forEach(written::add));
        int inner = Math.max(NEIGHBOURS + 1, room / Math.max(1, Math.min(most, array.length())));
        Map<String, Object> cells = new LinkedHashMap<>();
        written.forEach(i -> cells.put(i.toString(), of(array.get(i), old.apply(i), inner, keeps && i < most)));
        return Json.object("length", array.length(), "keeps", keeps, "cells", cells, "changed", changed);
    }
}
