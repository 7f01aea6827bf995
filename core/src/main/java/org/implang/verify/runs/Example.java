package org.implang.verify.runs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.operations.Choices;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** What one run is given: the top level's inputs or a function's arguments, the integers for {@code read}, and its decisions. After those, the seed decides. */
public record Example(
        @Nullable Subprogram function,
        Map<Symbol, Object> values,
        List<Object> input,
        List<Object> decisions,
        long seed) {
    public Runner.World world() {
        return new Runner.World(inputText(), Choices.of(decisions).seeded(seed));
    }

    public String inputText() {
        return input.stream().map(Values::show).collect(Collectors.joining(" "));
    }

    /** By name. A procedure never sees what is passed for a result, so that is left out. */
    public Map<String, Object> variables() {
        Map<String, Object> named = new LinkedHashMap<>();
        values.forEach((symbol, value) -> {
            if (!symbol.isTemporary()) {
                named.put(symbol.name(), value);
            }
        });
        return named;
    }

    /** Variables as {@code --set} takes them. */
    public static List<String> assignments(Map<String, Object> variables) {
        return variables.entrySet().stream()
                .map(it -> it.getKey() + "=" + Values.show(it.getValue()).replace(" ", ""))
                .toList();
    }

    public boolean hasNegative() {
        return Stream.concat(values.values().stream(), input.stream()).anyMatch(Values::hasNegative);
    }

    public Example with(Symbol name, Object value) {
        Map<Symbol, Object> changed = new LinkedHashMap<>(values);
        changed.put(name, value);
        return new Example(function, changed, input, decisions, seed);
    }

    public Example with(List<Object> other) {
        return new Example(function, values, other, decisions, seed);
    }

    public Example deciding(List<Object> other) {
        return new Example(function, values, input, other, seed);
    }
}
