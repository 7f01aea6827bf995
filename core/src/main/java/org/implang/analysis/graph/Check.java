package org.implang.analysis.graph;

import java.util.Locale;
import org.implang.syntax.Span;

/** An assertion, an index or a division, and what an analysis knows of it. */
public record Check(Kind kind, Span span, boolean mayPass, boolean mayFail) {
    public enum Kind {
        ASSERT,
        INDEX,
        DIVISION;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether it fails whenever it is reached. */
    public boolean fails() {
        return mayFail && !mayPass;
    }

    public String verdict() {
        return !mayFail ? "safe" : fails() ? "fails" : "unknown";
    }

    public Check or(Check other) {
        return new Check(kind, span, mayPass || other.mayPass, mayFail || other.mayFail);
    }
}
