package org.implang.verify.runs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.program.Subprogram;
import org.implang.program.Symbol;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** What one run is given: the top level's inputs or a function's arguments, and the integers for {@code read}. */
public record Example(@Nullable Subprogram function, Map<Symbol, Object> values, List<Object> input) {
    String inputText() {
        return input.stream().map(Values::show).collect(Collectors.joining(" "));
    }

    boolean hasNegative() {
        return Stream.concat(values.values().stream(), input.stream()).anyMatch(Values::hasNegative);
    }

    Example with(Symbol name, Object value) {
        Map<Symbol, Object> changed = new LinkedHashMap<>(values);
        changed.put(name, value);
        return new Example(function, changed, input);
    }

    Example with(List<Object> other) {
        return new Example(function, values, other);
    }
}
