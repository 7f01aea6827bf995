package org.implang.launcher.io;

import java.util.LinkedHashMap;
import java.util.Map;
import org.implang.parser.SyntaxException;
import org.implang.syntax.Span;
import org.implang.values.ErrorKind;
import org.implang.values.Fault;
import org.jspecify.annotations.Nullable;

/** An error with its place. The place is null if the text as a whole is at fault. */
public record Problem(
        String kind,
        String reason,
        @Nullable String hint,
        @Nullable Span span) {
    public static Problem of(SyntaxException error) {
        return new Problem(ErrorKind.SYNTAX_ERROR.label(), error.reason(), error.hint(), error.span());
    }

    public static Problem of(Fault fault, @Nullable Span span) {
        return new Problem(fault.kind().label(), fault.reason(), fault.hint(), span);
    }

    public boolean is(ErrorKind other) {
        return kind.equals(other.label());
    }

    public String summary() {
        return kind + ": " + reason;
    }

    public int status() {
        if (is(ErrorKind.SYNTAX_ERROR)) {
            return Status.SYNTAX;
        }
        return is(ErrorKind.LIMIT_EXCEEDED)
                ? Status.LIMIT
                : is(ErrorKind.INTERRUPTED) ? Status.INTERRUPTED : Status.ERROR;
    }

    /** Writes it to standard error, after whatever is waiting on standard output, and gives the exit status. */
    public int report(ProgramText text, Console console) {
        console.out().flush();
        Diagnostics.write(text, span, kind, reason, hint, console);
        return status();
    }

    public Map<String, Object> toJson(ProgramText text) {
        int offset = span == null ? 0 : span.start();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("kind", kind);
        json.put("message", hint == null ? reason : reason + "; " + hint);
        json.put("line", text.lines().line(offset));
        json.put("column", text.lines().column(offset));
        return json;
    }
}
