package org.implang.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.explain.output.Resources;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.semantics.Activation;
import org.implang.semantics.State;
import org.implang.semantics.Substitution;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Span;
import org.implang.values.ImpArray;
import org.implang.values.Values;
import org.jspecify.annotations.Nullable;

/** Writes a run for the stepper. The steps go out as JSON, one at a time, and its script draws them. */
public final class Page {
    private static final int CELLS = 200;
    private static final int DIGITS = 120;
    private static final String STEPS = "<!--steps-->";

    private final Output out;
    private final String tail;

    /** The expression that each test and each assertion looks at. */
    private final Map<Span, Expression> conditions = new HashMap<>();

    /** For each depth of calls: the call that was last shown there, and its memory. */
    private final List<Shown> stack = new ArrayList<>();

    private record Shown(@Nullable Activation call, State state) {}

    private String separator = "";

    private Page(Output out, String tail) {
        this.out = out;
        this.tail = tail;
    }

    /** The JSON alone, for a page that has the stepper already. */
    public static Page data(Output out) {
        return new Page(out, "");
    }

    /** A whole page, with the JSON in it. */
    public static Page whole(Output out) {
        String page = Resources.read(Page.class.getResourceAsStream("page.html"))
                .replace("<!--stepper-->", Resources.read(Page.class.getResourceAsStream("stepper.html")))
                .replace("/*style*/", Resources.read(Page.class.getResourceAsStream("page.css")))
                .replace(
                        "/*script*/",
                        Resources.read(Page.class.getResourceAsStream("rules.js"))
                                + Resources.read(Page.class.getResourceAsStream("page.js")));
        out.print(page.substring(0, page.indexOf(STEPS)));
        return new Page(out, page.substring(page.indexOf(STEPS) + STEPS.length()));
    }

    /** {@code rules} is {@code direct}, {@code nielson} or {@code big-step}. */
    public void begin(Subject subject, String rules) {
        subject.setting()
                .program()
                .bodies()
                .forEach(body -> Statement.walk(body, command -> {
                    if (command instanceof Statement.Assert it) {
                        conditions.put(it.span(), it.condition());
                    } else if (!(command instanceof Statement.Simple)) {
                        command.expressions().forEach(it -> conditions.put(it.span(), it));
                    }
                }));
        out.print("{\"program\": ");
        Json.write(
                Json.object(
                        "name", subject.text().name(), "source", subject.text().text(), "rules", rules),
                out);
        out.print(",\n\"steps\": [");
    }

    /** Adds to a step's fields the condition that it has tested, if any, with its variables' values: {@code 2 > 0}. */
    public void addCondition(Map<String, Object> fields, Subject subject, String rule, Span place, State state) {
        Expression condition = conditions.get(place);
        if (condition != null && rule.matches("(if|while)-.*|assert|assume|requires|ensures|invariant|note")) {
            fields.put(
                    "condition",
                    List.of(
                            subject.expression(condition, DIGITS),
                            subject.expression(Substitution.ofValues(condition, subject.setting(), state), DIGITS),
                            !rule.endsWith("-false")));
        }
    }

    /** Adds a step. Only what has changed in its call's memory since that was last shown is written. */
    public void step(Map<String, Object> fields, State state, @Nullable Activation call) {
        int depth = Activation.depthOf(call);
        State before = depth < stack.size() && stack.get(depth).call() == call
                ? stack.get(depth).state()
                : null;
        stack.subList(Math.min(depth, stack.size()), stack.size()).clear();
        stack.add(new Shown(call, state));
        List<Object> changes = new ArrayList<>();
        (before == null ? state.values() : state.changesSince(before))
                .forEach((name, value) -> changes.add(Json.object("name", name, "value", drawn(value, CELLS))));
        fields.put("calls", depth);
        if (before == null && call != null) {
            fields.put("enters", call.function());
        }
        fields.put("set", changes);
        out.print(separator + "\n");
        Json.write(fields, out);
        separator = ",";
    }

    /** Values go in as text, because JavaScript would round a large number. */
    private static Object drawn(Object value, int room) {
        if (!(value instanceof ImpArray array)) {
            return Values.shortened(value, DIGITS);
        }
        int shown = Math.min(array.type().depth() > 1 ? (int) Math.ceil(Math.sqrt(2.0 * room)) : room, array.length());
        List<Object> cells = IntStream.range(0, shown)
                .mapToObj(i -> drawn(array.get(i), Math.max(1, 2 * room / Math.max(2, shown))))
                .toList();
        return Json.object("cells", cells, "length", array.length());
    }

    public static List<Integer> span(Span span) {
        return List.of(span.start(), span.end());
    }

    public void end(@Nullable Diagnostic problem) {
        out.print("],\n\"problem\": ");
        Json.write(
                Optional.ofNullable(problem)
                        .map(it -> Json.object(
                                "text", it.summary(), "at", span(Objects.requireNonNullElse(it.span(), Span.NONE)))),
                out);
        out.print("}" + tail);
    }
}
