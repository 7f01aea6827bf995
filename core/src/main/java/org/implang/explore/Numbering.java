package org.implang.explore;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each distinct thing the next number, from 0. */
final class Numbering<T> {
    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> things = new ArrayList<>();

    int numberOf(T thing) {
        return numbers.computeIfAbsent(thing, _ -> {
            things.add(thing);
            return things.size() - 1;
        });
    }

    T get(int number) {
        return things.get(number);
    }

    int size() {
        return things.size();
    }
}
