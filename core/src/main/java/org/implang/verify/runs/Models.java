package org.implang.verify.runs;

import java.math.BigInteger;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.program.Symbol;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;
import org.implang.verify.smt.Solver;
import org.implang.verify.smt.Term;
import org.implang.verify.smt.Terms;
import org.implang.verify.translation.Conditions;
import org.implang.verify.translation.Start;
import org.implang.verify.translation.Value;
import org.jspecify.annotations.Nullable;

/** Reads from the solver's model the values that it has given to variables. */
public record Models(Solver solver) {
    private static final BigInteger LONGEST = BigInteger.valueOf(2_000);

    /** The run that the model describes, or null if it is too large or the solver will not say. */
    public @Nullable Example example(Conditions conditions, Start start, Set<Symbol> given) {
        Map<Symbol, Value> inputs = conditions.valuesAt(start.inputs());
        inputs.keySet().retainAll(given);
        Map<Symbol, Object> values = new LinkedHashMap<>();
        for (Map.Entry<Symbol, Value> input : inputs.entrySet()) {
            Object value = value(input.getValue());
            if (value == null) {
                return null;
            }
            values.put(input.getKey(), value);
        }
        return new Example(
                start.function(), values, taken(conditions, start.reads()), taken(conditions, start.decisions()), 0);
    }

    /** The values of those that the model's run gets to. */
    private List<Object> taken(Conditions conditions, List<Start.Read> all) {
        List<Object> pairs = solver.values(all.stream()
                .flatMap(it -> Stream.of(conditions.pathTo(it.at()), conditions.valueAt(it.at(), it.value())))
                .toList());
        return IntStream.range(0, pairs.size() / 2)
                .filter(i -> pairs.get(2 * i).equals(true))
                .mapToObj(i -> plain(pairs.get(2 * i + 1)))
                .toList();
    }

    public @Nullable Object value(Value value) {
        List<Object> first = value.parts().isEmpty() ? List.of() : solver.values(List.of(value.term()));
        if (first.isEmpty() || !value.type().isArray()) {
            return first.isEmpty() ? null : plain(first.getFirst());
        }
        BigInteger length = (BigInteger) first.getFirst();
        if (length.compareTo(LONGEST) > 0) {
            return null;
        }
        List<Value> cells = IntStream.range(0, length.intValue())
                .mapToObj(i -> value.element(value.term().terms().number(i)))
                .toList();
        List<Object> elements = value.type().element().isArray()
                ? cells.stream()
                        .map(this::value)
                        .takeWhile(Objects::nonNull)
                        .<Object>map(Objects::requireNonNull)
                        .toList()
                : solver.values(cells.stream().map(Value::term).toList()).stream()
                        .map(Models::plain)
                        .toList();
        return elements.size() == cells.size() ? ImpArray.ofElements(elements) : null;
    }

    private static Object plain(Object value) {
        return value instanceof BigInteger number ? Integers.of(number) : value;
    }

    /** The formula that says that some arrays are short. */
    public static Term areShort(Collection<Value> values, Terms terms) {
        return terms.all(values.stream()
                .filter(it -> it.type().isArray())
                .map(it -> isShort(it, terms))
                .toList());
    }

    private static Term isShort(Value array, Terms terms) {
        int most = 6;
        return array.term()
                .atMost(terms.number(most))
                .and(
                        array.type().depth() != 2
                                ? terms.truth(true)
                                : areShort(
                                        IntStream.range(0, most)
                                                .mapToObj(i -> array.element(terms.number(i)))
                                                .toList(),
                                        terms));
    }
}
