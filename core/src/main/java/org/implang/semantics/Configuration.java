package org.implang.semantics;

import java.util.Objects;
import org.implang.syntax.Command;
import org.jspecify.annotations.Nullable;

/**
 * ⟨c, σ⟩, or σ alone once nothing remains.
 *
 * @param consumed how many integers of the input have been read
 * @param decided how many decisions have been taken from the setting's choices
 * @param caller null at the top level
 */
public record Configuration(
        Control control,
        State state,
        int consumed,
        long decided,
        @Nullable Caller caller) {
    /** The configuration that waits for a call. */
    public record Caller(Activation activation, Configuration waiting) {
        @Override
        @SuppressWarnings("ReferenceEquality") // deep recursions share their callers, which then need not be read
        public boolean equals(@Nullable Object other) {
            Caller mine = this;
            Caller theirs = other instanceof Caller caller ? caller : null;
            while (mine != theirs
                    && mine != null
                    && theirs != null
                    && Activation.depthOf(mine.activation) == Activation.depthOf(theirs.activation)
                    && mine.waiting.control.equals(theirs.waiting.control)
                    && mine.waiting.state.equals(theirs.waiting.state)) {
                mine = mine.waiting.caller;
                theirs = theirs.waiting.caller;
            }
            return mine == theirs;
        }

        @Override
        public int hashCode() {
            return Objects.hash(Activation.depthOf(activation), waiting.control, waiting.state);
        }
    }

    public @Nullable Remaining remaining() {
        return control.remaining();
    }

    public @Nullable Activation activation() {
        return caller == null ? null : caller.activation();
    }

    /** That of the top level, which may be waiting for this one. */
    public Configuration top() {
        Configuration top = this;
        while (top.caller != null) {
            top = top.caller.waiting();
        }
        return top;
    }

    Configuration with(Control other) {
        return new Configuration(other, state, consumed, decided, caller);
    }

    /** What remains, as a trace shows it. */
    public @Nullable Iterable<Command> shown() {
        return remaining() == null ? null : Residuals.of(control);
    }
}
