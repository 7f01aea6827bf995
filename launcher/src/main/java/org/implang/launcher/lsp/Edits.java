package org.implang.launcher.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.implang.explain.output.Json;
import org.implang.format.Formatter;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.LineMap;
import org.implang.syntax.Span;

/** The changes that the server offers to make: the hints' fixes, and the layout. */
final class Edits {
    private Edits() {}

    /** For the problems on the lines of a range: a missing {@code ;} has no width to put a cursor in. */
    static Object fixes(Document document, Field range) {
        LineMap lines = document.text.lines();
        int first = lines.line(document.offset(range.get("start")));
        int last = lines.line(document.offset(range.get("end")));
        List<Object> actions = new ArrayList<>();
        for (Diagnostic problem : document.problems()) {
            Diagnostic.Fix fix = problem.fix();
            if (fix != null
                    && lines.line(problem.offset()) <= last
                    && lines.line(Objects.requireNonNullElse(problem.span(), Span.NONE)
                                    .end())
                            >= first) {
                actions.add(Json.object(
                        "title",
                        Objects.requireNonNullElse(problem.hint(), problem.reason()),
                        "kind",
                        "quickfix",
                        "isPreferred",
                        true,
                        "diagnostics",
                        List.of(document.toJson(problem)),
                        "edit",
                        document.changes(List.of(document.edit(fix.span(), fix.text())))));
            }
        }
        return actions;
    }

    /** A text that does not parse is left alone. Its errors are on show already. */
    static Object formatting(Document document) {
        try {
            String text = document.text.text();
            String formatted = document.parses() ? Formatter.format(document.text, document.options) : text;
            return formatted.equals(text) ? List.of() : List.of(document.edit(new Span(0, text.length()), formatted));
        } catch (Formatter.Refusal refusal) {
            throw new Refusal(Refusal.FAILED, String.valueOf(refusal.getMessage()));
        }
    }
}
