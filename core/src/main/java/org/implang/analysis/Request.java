package org.implang.analysis;

import java.math.BigInteger;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.syntax.Printer;

/**
 * What to analyse a program for, and how.
 *
 * @param shown for live variables, those that are live at the end. For an abstract interpretation, those to list, or none for all
 * @param withNotes whether each note is an assertion. Otherwise only a first one counts, as an assumption
 */
public record Request(
        Analyzer analyzer,
        int widenAfter,
        int narrowings,
        NavigableSet<BigInteger> thresholds,
        Map<String, Object> given,
        Set<String> shown,
        boolean withNotes,
        boolean withSteps) {
    public static final int USUAL_NARROWINGS = 2;

    public static Request of(Analyzer analyzer) {
        return new Request(analyzer, 0, USUAL_NARROWINGS, new TreeSet<>(), Map.of(), Set.of(), false, false);
    }

    /** Reads {@code 0,10,100}, or throws an {@link IllegalArgumentException}. */
    public static NavigableSet<BigInteger> thresholds(String text) {
        if (!text.matches("\\s*(-?[0-9]{1,100}\\s*(,\\s*|$))*+")) {
            throw new IllegalArgumentException(
                    "`" + Printer.cut(text, 40) + "` is not a list of integers, such as 0,10,100");
        }
        return Stream.of(text.split(",", -1))
                .filter(it -> !it.isBlank())
                .map(it -> new BigInteger(it.strip()))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
