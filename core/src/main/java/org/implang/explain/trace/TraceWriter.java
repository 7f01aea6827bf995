package org.implang.explain.trace;

import org.implang.syntax.Diagnostic;
import org.jspecify.annotations.Nullable;

/** One form of a trace. It is given the lines one by one, and keeps none. */
public interface TraceWriter {
    void write(Trace.Line line);

    /** Ends the trace. If there is a problem, it is why no step follows the last line. */
    default void end(@Nullable Diagnostic problem) {}
}
