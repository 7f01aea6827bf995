package org.implang.semantics;

import java.util.function.Supplier;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Fault;
import org.implang.syntax.Span;

/** No rule applies: a run-time error, at its place. */
@SuppressWarnings("serial") // never serialised
public final class Stuck extends RuntimeException {
    private final Fault fault;
    private final Span span;

    public Stuck(Fault fault, Span span) {
        super(fault.summary(), null, false, false);
        this.fault = fault;
        this.span = span;
    }

    /** Runs an operation on values, and gives its fault a place. */
    static <T> T at(Span span, Supplier<T> operation) {
        try {
            return operation.get();
        } catch (Fault fault) {
            throw new Stuck(fault, span);
        }
    }

    public Fault fault() {
        return fault;
    }

    public Span span() {
        return span;
    }

    public Diagnostic diagnostic() {
        return fault.at(span);
    }
}
