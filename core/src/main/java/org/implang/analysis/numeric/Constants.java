package org.implang.analysis.numeric;

import java.util.List;

/** One integer, or all of them. */
public final class Constants implements ValueDomain {
    @Override
    public String name() {
        return "CP";
    }

    @Override
    public Range cover(Range range) {
        return range.single() != null ? range : Range.ALL;
    }

    @Override
    public List<String> conditions(String subject, Range range) {
        return range.conditions(subject);
    }

    @Override
    public String text(String subject, Range range) {
        return subject + " = " + range.single();
    }
}
