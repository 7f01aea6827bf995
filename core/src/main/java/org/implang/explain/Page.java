package org.implang.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.explain.output.Resources;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.semantics.Activation;
import org.implang.semantics.State;
import org.implang.semantics.Substitution;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Writes a run for the stepper. The steps go out as JSON, one at a time, and its script draws them. */
public final class Page {
    private static final int CONDITION_WIDTH = 120;
    private static final String STEPS = "<!--steps-->";

    /** A comment that holds nothing but a file's name stands for that file. */
    private static final Pattern INCLUDE = Pattern.compile("(?:/\\*|<!--)(\\w+\\.\\w+)(?:\\*/|-->)");

    /**
     * What a step shows of the memory and the output.
     *
     * @param before the {@linkplain #define number} of the memory that it starts from, or -1 if that is not shown
     * @param after the same for the one that it ends in
     * @param waiting the number of the caller's memory, if there is a call
     * @param printedBefore how many lines had been printed when it started, and {@code printedAfter} when it ended
     */
    public record Effect(
            int before, int after, @Nullable Activation call, int waiting, int printedBefore, int printedAfter) {}

    private final Output out;
    private final String tail;

    /** The expression that each test and each assertion looks at. */
    private final Map<Span, Expression> conditions = new HashMap<>();

    /** The memories and the lines of output that go out with the next step. */
    private final List<Object> memories = new ArrayList<>();

    private final List<String> lines = new ArrayList<>();
    private int defined;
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
        String page = resource("page.html");
        out.print(page.substring(0, page.indexOf(STEPS)));
        return new Page(out, page.substring(page.indexOf(STEPS) + STEPS.length()));
    }

    private static String resource(String name) {
        return INCLUDE.matcher(Resources.read(Page.class.getResourceAsStream(name)))
                .replaceAll(it -> Matcher.quoteReplacement(resource(it.group(1))));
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
                            subject.expression(condition, CONDITION_WIDTH),
                            subject.expression(
                                    Substitution.ofValues(condition, subject.setting(), state), CONDITION_WIDTH),
                            !rule.endsWith("-false")));
        }
    }

    /** Gives the next number to a memory. Only what differs from an earlier one is written, if there is one: {@code base}, with the number {@code from}. */
    public int define(State state, @Nullable State base, int from) {
        Map<String, Object> patch = Patches.between(base, state);
        patch.put("from", base == null ? -1 : from);
        memories.add(patch);
        return defined++;
    }

    /** Adds a line to the program's output. */
    public void print(String line) {
        lines.add(line);
    }

    public void step(Map<String, Object> fields, Effect effect) {
        Activation call = effect.call();
        fields.putAll(Json.object(
                "before",
                effect.before(),
                "after",
                effect.after(),
                "calls",
                Activation.depthOf(call),
                "printed",
                List.of(effect.printedBefore(), effect.printedAfter()),
                "memories",
                memories,
                "lines",
                lines));
        if (call != null) {
            fields.putAll(Json.object("function", call.function(), "waiting", effect.waiting()));
        }
        out.print(separator + "\n");
        Json.write(fields, out);
        separator = ",";
        memories.clear();
        lines.clear();
    }

    public static List<Integer> span(Span span) {
        return List.of(span.start(), span.end());
    }

    public void end(@Nullable Diagnostic problem) {
        out.print("],\n\"problem\": ");
        Json.write(
                Optional.ofNullable(problem)
                        .map(it -> Json.object(
                                "text",
                                it.summary(),
                                "hint",
                                Objects.requireNonNullElse(it.hint(), ""),
                                "isLimit",
                                it.is(ErrorKind.LIMIT_EXCEEDED),
                                "at",
                                span(Objects.requireNonNullElse(it.span(), Span.NONE)))),
                out);
        out.print("}" + tail);
    }
}
