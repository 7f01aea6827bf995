package org.implang.playground;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.implang.explain.Page;
import org.implang.explain.output.Json;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;

/** Errors and warnings, as the page reads them. */
final class Problems {
    private Problems() {}

    static Map<String, Object> failure(Diagnostic problem, SourceText text) {
        return Json.object("error", toJson(problem, text));
    }

    /** Offsets count UTF-16 units, as JavaScript's do. The hint stands apart, since the page rewords the flags in it. */
    static Map<String, Object> toJson(Diagnostic problem, SourceText text) {
        Map<String, Object> json = Json.object(
                "kind",
                problem.kind().label(),
                "reason",
                problem.reason(),
                "hint",
                Objects.requireNonNullElse(problem.hint(), ""),
                "at",
                Page.span(Objects.requireNonNullElse(problem.span(), Span.NONE)),
                "calls",
                problem.calls().lines(),
                "fix",
                Optional.ofNullable(problem.fix())
                        .map(it -> Json.object("at", Page.span(it.span()), "text", it.text())));
        json.putAll(Json.place(problem.offset(), text));
        return json;
    }
}
