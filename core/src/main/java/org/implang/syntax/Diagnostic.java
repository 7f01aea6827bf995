package org.implang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning.
 *
 * @param hint the likely cure, in words
 * @param span the place, or null if the text as a whole is at fault
 * @param fix the cure as an edit, where there is an exact one
 * @param calls the calls that led to a run-time error
 */
public record Diagnostic(
        ErrorKind kind,
        String reason,
        @Nullable String hint,
        @Nullable Span span,
        @Nullable Fix fix,
        CallTrace calls) {
    /**
     * The calls that were running.
     *
     * @param lines what to show, innermost first
     * @param innermost the offset of the innermost call in its text, or -1
     */
    public record CallTrace(List<String> lines, int depth, int innermost) {
        public static final CallTrace NONE = new CallTrace(List.of(), 0, -1);
    }
    /** Replaces a stretch of the text, which is empty for an insertion. */
    public record Fix(Span span, String text) {}

    public Diagnostic(ErrorKind kind, String reason, @Nullable String hint, @Nullable Span span) {
        this(kind, reason, hint, span, null, CallTrace.NONE);
    }

    public static Diagnostic warning(String reason, @Nullable String hint, Span span) {
        return new Diagnostic(ErrorKind.WARNING, reason, hint, span);
    }

    public Diagnostic withHint(@Nullable String better) {
        return new Diagnostic(kind, reason, better, span, fix, calls);
    }

    public Diagnostic withFix(Span replaced, String text) {
        return new Diagnostic(kind, reason, hint, span, new Fix(replaced, text), calls);
    }

    public Diagnostic withCalls(CallTrace trace) {
        return new Diagnostic(kind, reason, hint, span, fix, trace);
    }

    public boolean is(ErrorKind other) {
        return kind == other;
    }

    public int offset() {
        return span == null ? 0 : span.start();
    }

    public String summary() {
        return kind.label() + ": " + reason;
    }

    /** The reason and the hint on one line. */
    public String message() {
        return hint == null ? reason : reason + "; " + hint;
    }
}
