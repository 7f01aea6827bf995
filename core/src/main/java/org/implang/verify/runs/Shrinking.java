package org.implang.verify.runs;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.implang.values.Elements;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;

/** Makes an example smaller, for as long as it still fails. */
public final class Shrinking {
    private static final int MOST_TRIES = 1_500;

    private Shrinking() {}

    public static Example of(Example start, Predicate<Example> fails) {
        Example best = start;
        int[] tries = {0};
        while (true) {
            Optional<Example> better = smaller(best)
                    .takeWhile(_ -> tries[0]++ < MOST_TRIES)
                    .filter(fails)
                    .findFirst();
            if (better.isEmpty()) {
                return best;
            }
            best = better.get();
        }
    }

    private static Stream<Example> smaller(Example example) {
        return Stream.concat(
                Stream.concat(
                        lists(example.input()).map(example::with),
                        changes(example.decisions()).map(example::deciding)),
                example.values().entrySet().stream()
                        .flatMap(it -> values(it.getValue()).map(value -> example.with(it.getKey(), value))));
    }

    private static Stream<List<Object>> lists(List<Object> list) {
        Stream<List<Object>> starts = IntStream.iterate(list.size(), cut -> cut > 0, cut -> cut / 2)
                .mapToObj(cut -> list.subList(0, list.size() - cut));
        Stream<List<Object>> gaps = IntStream.range(0, list.size()).mapToObj(i -> spliced(list, i, List.of()));
        return Stream.concat(starts, Stream.concat(gaps, changes(list)));
    }

    private static Stream<List<Object>> changes(List<Object> list) {
        return IntStream.range(0, list.size())
                .boxed()
                .flatMap(i -> values(list.get(i)).map(value -> spliced(list, i, List.of(value))));
    }

    private static List<Object> spliced(List<Object> list, int at, List<Object> instead) {
        return Stream.of(list.subList(0, at), instead, list.subList(at + 1, list.size()))
                .flatMap(List::stream)
                .toList();
    }

    private static Stream<Object> values(Object value) {
        if (value instanceof Elements array) {
            return lists(IntStream.range(0, array.length()).mapToObj(array::get).toList())
                    .map(ImpArray::ofElements);
        } else if (value instanceof Boolean truth) {
            return truth ? Stream.of(false) : Stream.empty();
        }
        BigInteger number = Integers.toBigInteger(value);
        Stream<BigInteger> nearer = Stream.iterate(
                        number, step -> step.signum() != 0, step -> step.divide(BigInteger.TWO))
                .map(number::subtract);
        Stream<BigInteger> plain = Stream.of(BigInteger.ZERO, BigInteger.ONE, BigInteger.ONE.negate(), BigInteger.TWO)
                .filter(it -> it.abs().compareTo(number.abs()) < 0);
        return Stream.of(plain, nearer, Stream.of(number.negate()).filter(it -> it.signum() > 0))
                .flatMap(it -> it)
                .distinct()
                .map(Integers::of);
    }
}
