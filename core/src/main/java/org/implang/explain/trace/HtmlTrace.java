package org.implang.explain.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.implang.explain.Page;
import org.implang.explain.Subject;
import org.implang.explain.output.Json;
import org.implang.semantics.Activation;
import org.implang.semantics.SmallStep;
import org.implang.semantics.State;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The page that steps through a trace. */
public final class HtmlTrace implements TraceWriter {
    private static final int COMMAND_WIDTH = 160;

    private record Frame(@Nullable Activation call, State state, int number) {}

    private final Subject subject;
    private final Page page;

    /** For each depth of calls, the memory that was last shown there. */
    private final List<Frame> stack = new ArrayList<>();

    private int printed;

    public HtmlTrace(Trace trace, Page page) {
        this.subject = trace.subject();
        this.page = page;
        page.begin(subject, trace.rules().name().toLowerCase(Locale.ROOT));
    }

    @Override
    public void write(Trace.Line line) {
        SmallStep.Step step = line.step();
        Span place = step == null ? Span.NONE : step.span();
        Map<String, Object> fields = Json.object(
                "number",
                line.number(),
                "rule",
                line.rule(),
                "label",
                (line.rule() + " " + line.branch()).strip(),
                "at",
                Page.span(place),
                "command",
                Objects.requireNonNullElse(line.command(subject.printer(), COMMAND_WIDTH), ""));
        page.addCondition(fields, subject, line.rule(), place, line.before());
        int printedBefore = printed;
        String output = line.output();
        if (output != null) {
            page.print(output);
            printed++;
        }
        Activation call = line.configuration().activation();
        int depth = Activation.depthOf(call);
        Frame earlier = depth < stack.size() && stack.get(depth).call() == call ? stack.get(depth) : null;
        int before = earlier == null ? -1 : earlier.number();
        int after = page.define(line.state(), earlier == null ? null : earlier.state(), before);
        stack.subList(Math.min(depth, stack.size()), stack.size()).clear();
        page.step(
                fields,
                new Page.Effect(
                        before,
                        after,
                        call,
                        stack.isEmpty() ? -1 : stack.getLast().number(),
                        printedBefore,
                        printed));
        stack.add(new Frame(call, line.state(), after));
    }

    @Override
    public void end(@Nullable Diagnostic problem) {
        page.end(problem);
    }
}
