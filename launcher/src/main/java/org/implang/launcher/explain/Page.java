package org.implang.launcher.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.implang.launcher.format.Json;
import org.implang.launcher.io.Output;
import org.implang.launcher.io.Problem;
import org.implang.launcher.io.Resources;
import org.implang.semantics.State;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** Writes the page that steps through a run. The steps go in as JSON, one at a time, and its script draws them. */
public final class Page {
    private static final int CELLS = 200;
    private static final int DIGITS = 120;
    private static final String STEPS = "<!--steps-->";

    private final Output out;
    private final String tail;
    private State shown = State.of(Map.of());
    private String separator = "";

    /** {@code rules} is {@code direct}, {@code nielson} or {@code big-step}. */
    public Page(Subject subject, String rules, Output out) {
        this.out = out;
        String page = Resources.read(Page.class, "page.html")
                .replace("/*style*/", Resources.read(Page.class, "page.css"))
                .replace("/*script*/", Resources.read(Page.class, "page.js"));
        this.tail = page.substring(page.indexOf(STEPS) + STEPS.length());
        out.print(page.substring(0, page.indexOf(STEPS)) + "{\"program\": ");
        Json.write(
                Json.object(
                        "name", subject.text().name(), "source", subject.text().text(), "rules", rules),
                out);
        out.print(",\n\"steps\": [");
    }

    /** Adds a step. Only what has changed in the memory since the last one is written. */
    public void step(Map<String, Object> fields, State state) {
        List<Object> changes = new ArrayList<>();
        state.changesSince(shown).forEach((name, value) -> changes.add(variable(name, value)));
        shown = state;
        fields.put("set", changes);
        out.print(separator + "\n");
        Json.write(fields, out);
        separator = ",";
    }

    /** Values go in as text, because JavaScript would round a large number. */
    private static Map<String, Object> variable(String name, Object value) {
        if (!(value instanceof ImpArray array)) {
            return Json.object("name", name, "value", Values.shortened(value, DIGITS));
        }
        List<String> cells = IntStream.range(0, Math.min(CELLS, array.length()))
                .mapToObj(i -> Values.shortened(array.get(i), DIGITS))
                .toList();
        return Json.object("name", name, "cells", cells, "length", array.length());
    }

    public static List<Integer> span(Span span) {
        return List.of(span.start(), span.end());
    }

    public void end(@Nullable Problem problem) {
        out.print("],\n\"problem\": ");
        Json.write(
                Optional.ofNullable(problem)
                        .map(it -> Json.object(
                                "text", it.summary(), "at", span(Objects.requireNonNullElse(it.span(), Span.NONE)))),
                out);
        out.print("}" + tail);
    }
}
