package org.implang.operations;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Fault;
import org.implang.syntax.Options;
import org.implang.values.Values;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/**
 * The decisions of one run, as some {@link Choices} settle them. Each is a function of the seed and of its position alone, so the rules and
 * the nodes make the same ones, and a trace can go on from any configuration.
 */
public final class Decisions implements Chooser {
    /** A stream that a context gets as its {@code in}, whose giver may also settle the decisions of each run. */
    public interface Owner {
        @Nullable
        Decisions decisions();
    }

    /** A {@code havoc} with no range gives no more than this, so that a loop up to it ends soon. */
    private static final long LARGEST = 100;

    private final Choices choices;
    private final long seed;
    private final long listed;
    private final @Nullable List<Object> record;
    private long made;

    /** Goes on after so many have been made. */
    public Decisions(Choices choices, long made) {
        this(choices, made, null);
    }

    /** With a record, it adds each decision to that. */
    public Decisions(Choices choices, long made, @Nullable List<Object> record) {
        this.choices = choices;
        this.seed = mix(choices.seed());
        this.listed = choices.length();
        this.made = made;
        this.record = record;
    }

    public long made() {
        return made;
    }

    /** Whether the next decision is no more than a {@link #draw}, which compiled code has in line. */
    public boolean isDrawn() {
        return made >= listed && record == null;
    }

    /** A number from 0 up to, but not including, a positive bound. */
    public long draw(long bound) {
        return Math.unsignedMultiplyHigh(bits(made++, 0), bound);
    }

    /** SplitMix64, by Steele, Lea and Flood. */
    private long bits(long position, int word) {
        return mix(seed + word + (position + 1) * 0x9E3779B97F4A7C15L);
    }

    private static long mix(long value) {
        long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }

    @Override
    public int arm(boolean[] enabled, IntPredicate waits) {
        List<Object> numbers = new ArrayList<>();
        for (int i = 0; i < enabled.length; i++) {
            if (enabled[i]) {
                numbers.add(i + 1L);
            }
        }
        Object number = made < listed
                ? listed(
                        numbers::contains,
                        () -> "one of " + numbers.stream().map(Object::toString).collect(Collectors.joining(", ")))
                : numbers.get((int) draw(numbers.size()));
        return (int) Integers.toLong(noted(number)) - 1;
    }

    @Override
    public Object integer(Object from, Object to) {
        if (made < listed) {
            return noted(listed(
                    it -> Integers.compare(from, it) <= 0 && Integers.compare(it, to) < 0,
                    () -> "in " + Values.brief(from) + ".." + Values.brief(to)));
        }
        BigInteger least = Integers.toBigInteger(from);
        BigInteger size = Integers.toBigInteger(to).subtract(least);
        return noted(Integers.of(least.add(
                size.bitLength() < Long.SIZE ? BigInteger.valueOf(draw(size.longValue())) : drawLarge(size))));
    }

    private BigInteger drawLarge(BigInteger bound) {
        byte[] bytes = new byte[bound.bitLength() / Byte.SIZE + Long.BYTES];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) bits(made, i);
        }
        made++;
        return new BigInteger(1, bytes).mod(bound);
    }

    @Override
    public Object integer(Arithmetic arithmetic) {
        boolean isNatural = arithmetic.range() == Options.Range.NATURAL;
        return made < listed
                ? noted(listed(
                        it -> arithmetic.fit(it).equals(it) && !(isNatural && Integers.signum(it) < 0),
                        () -> "in the range of --integers"))
                : integer(isNatural ? 0 : -LARGEST, LARGEST + 1);
    }

    private Object listed(Predicate<Object> isPossible, Supplier<String> possible) {
        Object value = choices.get(made++);
        if (!isPossible.test(value)) {
            throw new Fault(
                    ErrorKind.INPUT_ERROR,
                    "choice " + made + " of the list is " + Values.brief(value) + ", but here it must be "
                            + possible.get(),
                    "a list of choices fits only the program, options and input that it was found for");
        }
        return value;
    }

    private Object noted(Object decision) {
        if (record != null) {
            record.add(decision);
        }
        return decision;
    }
}
