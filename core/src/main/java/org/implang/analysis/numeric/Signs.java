package org.implang.analysis.numeric;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The sets of −, 0 and +. */
public final class Signs implements ValueDomain {
    private static final List<Range> SIGNS = List.of(Range.NEGATIVE, Range.ZERO, Range.POSITIVE);
    private static final List<String> SYMBOLS = List.of("-", "0", "+");
    private static final Map<String, String> RELATIONS =
            Map.of("-", "<", "0", "==", "+", ">", "-0", "<=", "-+", "!=", "0+", ">=");

    private static Stream<Range> signsOf(Range range) {
        return SIGNS.stream().filter(it -> !it.meet(range).isEmpty());
    }

    private static List<String> symbolsOf(Range range) {
        return signsOf(range).map(it -> SYMBOLS.get(SIGNS.indexOf(it))).toList();
    }

    @Override
    public String name() {
        return "S";
    }

    @Override
    public Range cover(Range range) {
        return signsOf(range).reduce(Range.EMPTY, Range::join);
    }

    @Override
    public List<String> conditions(String subject, Range range) {
        return List.of(subject + " " + RELATIONS.get(String.join("", symbolsOf(range))) + " 0");
    }

    @Override
    public String text(String subject, Range range) {
        return subject + " ∈ {" + String.join(", ", symbolsOf(range)) + "}";
    }
}
