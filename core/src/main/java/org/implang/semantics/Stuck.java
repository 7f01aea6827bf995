package org.implang.semantics;

import java.util.function.Supplier;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Fault;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** No rule applies: a run-time error, at its place. A {@code halt} is one too, since it leaves every call in the same way. */
@SuppressWarnings("serial") // never serialised
public final class Stuck extends RuntimeException {
    public enum Cause {
        ERROR,
        /** An {@code assume} is false, or a {@code havoc} has nothing to give. */
        ASSUMPTION,
        /** An {@code await} is false, which another branch may yet change. */
        WAITING,
        HALT
    }

    private final Fault fault;
    private final Span span;
    private final Cause cause;

    /** The state that the command had got to, where that may differ from the one that it started in. */
    private final @Nullable State state;

    public Stuck(Fault fault, Span span) {
        this(fault, span, Cause.ERROR, null);
    }

    Stuck(Fault fault, Span span, Cause cause, @Nullable State state) {
        super(fault.summary(), null, false, false);
        this.fault = fault;
        this.span = span;
        this.cause = cause;
        this.state = state;
    }

    static Stuck halted(Span span) {
        return new Stuck(new Fault(ErrorKind.INTERRUPTED, "the program halts here", null), span, Cause.HALT, null);
    }

    /** Runs an operation on values, and gives its fault a place. */
    static <T> T at(Span span, Supplier<T> operation) {
        try {
            return operation.get();
        } catch (Fault fault) {
            throw new Stuck(fault, span);
        }
    }

    Stuck in(State last) {
        return new Stuck(fault, span, cause, last);
    }

    @Nullable
    State state() {
        return state;
    }

    public boolean is(Cause other) {
        return cause == other;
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
