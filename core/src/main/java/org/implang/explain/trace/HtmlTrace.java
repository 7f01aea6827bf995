package org.implang.explain.trace;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.implang.explain.Page;
import org.implang.explain.output.Json;
import org.implang.explain.output.Output;
import org.implang.semantics.SmallStep;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The page that steps through a trace. */
public final class HtmlTrace implements TraceWriter {
    private static final int COMMAND_WIDTH = 160;

    private final Printer printer;
    private final Page page;

    public HtmlTrace(Trace trace, Output out) {
        this.printer = trace.subject().printer();
        this.page = new Page(trace.subject(), trace.rules().name().toLowerCase(Locale.ROOT), out);
    }

    @Override
    public void write(Trace.Line line) {
        SmallStep.Step step = line.step();
        Map<String, Object> fields = Json.object(
                "rule", line.rule(),
                "at", Page.span(step == null ? Span.NONE : step.span()),
                "command", Objects.requireNonNullElse(line.command(printer, COMMAND_WIDTH), ""));
        Optional.ofNullable(line.output()).ifPresent(text -> fields.put("output", text));
        page.step(fields, line.state(), line.configuration().activation());
    }

    @Override
    public void end(@Nullable Diagnostic problem) {
        page.end(problem);
    }
}
