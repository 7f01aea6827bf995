package org.implang.launcher.mark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.implang.explain.output.Text;
import org.implang.syntax.Printer;

/**
 * What has gone wrong, as a student needs it.
 *
 * @param details labelled lines: {@code input}, {@code expected}, {@code got} and {@code repeat}, as far as there are any
 */
record Failure(String summary, Map<String, String> details) {
    static Failure of(String summary) {
        return new Failure(summary, Map.of());
    }

    static Failure of(
            String summary, List<String> set, String input, Expectation.Difference difference, String command) {
        Map<String, String> details = new LinkedHashMap<>();
        String start = Stream.concat(
                        set.stream().map(it -> it.replaceFirst("=", " = ")),
                        Stream.of(input.strip().replaceAll("\\s+", " ")).filter(it -> !it.isEmpty()))
                .collect(Collectors.joining(", "));
        details.put("input", start.isEmpty() ? "none" : Printer.cut(start, 200));
        details.put("expected", difference.expected());
        details.put("got", difference.got());
        details.put("repeat", command);
        return new Failure(summary, details);
    }

    /** All but the command, on one line. */
    String message() {
        return !details.containsKey("got")
                ? summary
                : summary + ": with the input " + details.get("input") + ", expected " + details.get("expected")
                        + ", but got " + details.get("got");
    }

    List<String> lines() {
        return Stream.concat(
                        Stream.of(summary),
                        details.entrySet().stream().map(it -> "  " + Text.padRight(it.getKey(), 10) + it.getValue()))
                .toList();
    }
}
