package org.implang.analysis.numeric;

import java.math.BigInteger;
import java.util.List;
import java.util.NavigableSet;

/** All integers between two bounds. Widening moves a bound that has grown to the next threshold, or to infinity. */
public record Intervals(NavigableSet<BigInteger> thresholds) implements ValueDomain {
    @Override
    public String name() {
        return "I";
    }

    @Override
    public Range cover(Range range) {
        return Range.of(range.least(), range.most());
    }

    @Override
    public Range widen(Range earlier, Range later) {
        Range both = join(earlier, later);
        return Range.of(
                both.least() == null || both.least().equals(earlier.least())
                        ? both.least()
                        : thresholds.floor(both.least()),
                both.most() == null || both.most().equals(earlier.most())
                        ? both.most()
                        : thresholds.ceiling(both.most()));
    }

    @Override
    public boolean hasFiniteHeight() {
        return false;
    }

    @Override
    public List<String> conditions(String subject, Range range) {
        return range.conditions(subject);
    }

    @Override
    public String text(String subject, Range range) {
        return subject + " ∈ " + range.text();
    }
}
