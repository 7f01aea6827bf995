package org.implang.launcher.trace;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.implang.launcher.explain.Page;
import org.implang.launcher.format.Json;
import org.implang.launcher.io.Output;
import org.implang.launcher.io.Problem;
import org.implang.semantics.SmallStep;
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
        page.step(fields, line.state());
    }

    @Override
    public void end(@Nullable Problem problem) {
        page.end(problem);
    }
}
