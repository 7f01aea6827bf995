package org.implang.explain.trace;

import org.implang.syntax.Diagnostic;
import org.jspecify.annotations.Nullable;

/** One form of a trace. It is given the lines one by one, and keeps none. */
public interface TraceWriter {
    void write(Trace.Line line);

    /** The problem is that of the last line. */
    default void end(@Nullable Diagnostic problem) {}
}
