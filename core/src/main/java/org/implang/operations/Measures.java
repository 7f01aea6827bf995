package org.implang.operations;

import java.util.List;
import java.util.stream.IntStream;
import org.implang.values.ImpArray;
import org.implang.values.integers.Integers;
import org.jspecify.annotations.Nullable;

/** The rule of {@code decreases}: each measure is at least 0, and together they fall, compared in order like words in a dictionary. */
public final class Measures {
    private Measures() {}

    /**
     * Whether the measures are natural numbers that have gone down, in lexicographic order.
     *
     * @param before what was {@linkplain #packed kept} the last time. Null or a negative integer says that this is the first time
     */
    public static boolean descend(List<Object> measures, @Nullable Object before) {
        if (!measures.stream().allMatch(Integers::isInteger) || hasNegative(measures)) {
            return false;
        } else if (before == null || hasNegative(unpacked(before))) {
            return true;
        }
        List<Object> earlier = unpacked(before);
        for (int i = 0; i < measures.size(); i++) {
            int order = Integers.compare(measures.get(i), earlier.get(i));
            if (order != 0) {
                return order < 0;
            }
        }
        return false;
    }

    public static boolean hasNegative(List<Object> measures) {
        return measures.stream().anyMatch(it -> Integers.signum(it) < 0);
    }

    /** The measures as one value, for a variable to keep. */
    public static Object packed(List<Object> measures) {
        return measures.size() == 1 ? measures.getFirst() : ImpArray.ofElements(measures);
    }

    public static List<Object> unpacked(Object kept) {
        return kept instanceof ImpArray array
                ? IntStream.range(0, array.length()).mapToObj(array::get).toList()
                : List.of(kept);
    }
}
