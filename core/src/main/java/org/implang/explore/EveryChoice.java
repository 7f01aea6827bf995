package org.implang.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.implang.operations.Arithmetic;
import org.implang.operations.Chooser;
import org.implang.operations.Operators;
import org.implang.syntax.Operator;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** A chooser that goes through all sequences of decisions, as an odometer does. What it decides for is run once for each. */
final class EveryChoice implements Chooser {
    /** A decision, and how to get to its next value. That is null after the last. */
    private record Digit(Object value, Function<Object, @Nullable Object> next) {}

    private final List<Digit> digits = new ArrayList<>();
    private int position;

    /** Those of this run, so far. */
    List<Object> decisions() {
        return position == 0
                ? List.of()
                : digits.stream().limit(position).map(Digit::value).toList();
    }

    boolean hasDecided() {
        return position > 0;
    }

    /** Turns to the next sequence. Says whether there is one. */
    boolean advance() {
        position = 0;
        while (!digits.isEmpty()) {
            Digit last = digits.removeLast();
            Object next = last.next.apply(last.value);
            if (next != null) {
                return digits.add(new Digit(next, last.next));
            }
        }
        return false;
    }

    private Object decide(Supplier<Digit> first) {
        if (position == digits.size()) {
            digits.add(first.get());
        }
        return digits.get(position++).value;
    }

    /** A branch that waits is worth choosing only if all do, on the way to a deadlock. */
    @Override
    public int arm(boolean[] enabled, IntPredicate waits) {
        Object number = decide(() -> {
            List<Long> all = IntStream.range(0, enabled.length)
                    .filter(i -> enabled[i])
                    .mapToObj(i -> i + 1L)
                    .toList();
            List<Long> ready =
                    all.stream().filter(it -> !waits.test(it.intValue() - 1)).toList();
            return new Digit(
                    (ready.isEmpty() ? all : ready).getFirst(),
                    last -> ready.stream()
                            .filter(it -> it > (Long) last)
                            .findFirst()
                            .orElse(null));
        });
        return ((Long) number).intValue() - 1;
    }

    @Override
    public Object integer(Object from, Object to) {
        return decide(() -> new Digit(from, last -> {
            Object next = Operators.apply(Operator.ADD, last, 1L);
            return Integers.compare(next, to) < 0 ? next : null;
        }));
    }

    @Override
    public Object integer(Arithmetic arithmetic) {
        throw new AssertionError("a `havoc` with no range has been refused");
    }
}
