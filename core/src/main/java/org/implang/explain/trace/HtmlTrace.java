package org.implang.explain.trace;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.implang.explain.Page;
import org.implang.explain.Subject;
import org.implang.explain.output.Json;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The page that steps through a trace. */
public final class HtmlTrace implements TraceWriter {
    private static final int COMMAND_WIDTH = 160;

    private final Subject subject;
    private final Page page;

    public HtmlTrace(Trace trace, Page page) {
        this.subject = trace.subject();
        this.page = page;
        page.begin(subject, trace.rules().name().toLowerCase(Locale.ROOT));
    }

    @Override
    public void write(Trace.Line line) {
        SmallStep.Step step = line.step();
        Map<String, Object> fields = Json.object(
                "number",
                line.number(),
                "rule",
                line.rule(),
                "at",
                Page.span(step == null ? Span.NONE : step.span()),
                "command",
                Objects.requireNonNullElse(line.command(subject.printer(), COMMAND_WIDTH), ""));
        if (!line.branch().isEmpty()) {
            fields.put("label", line.rule() + " " + line.branch());
        }
        Optional.ofNullable(line.output()).ifPresent(text -> fields.put("output", text));
        page.addCondition(fields, subject, line.rule(), step == null ? Span.NONE : step.span(), line.before());
        page.step(fields, line.state(), line.configuration().activation());
    }

    @Override
    public void end(@Nullable Diagnostic problem) {
        page.end(problem);
    }
}
