package org.implang.runtime;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import org.jspecify.annotations.Nullable;

/**
 * A function's name, in all the contexts of an engine. As long as they have given it one definition at most, compiled code knows that one, and
 * looks nothing up. A second definition throws that code away.
 */
public final class FunctionName {
    private final String text;
    private final int id;

    /** One field holds all that is known, so that a thread never sees half of another thread's change. */
    @CompilationFinal
    private volatile Definitions definitions = new Definitions(null, false);

    /** @param only null if no context has defined the name, or if they differ */
    private record Definitions(@Nullable ImpFunction only, boolean differ, Assumption current) {
        Definitions(@Nullable ImpFunction only, boolean differ) {
            this(only, differ, Assumption.create("definition unchanged"));
        }
    }

    /** The id is its place in every context's table. */
    public FunctionName(String text, int id) {
        this.text = text;
        this.id = id;
    }

    public String text() {
        return text;
    }

    int id() {
        return id;
    }

    /** Some context now has this function under the name, or with null, has removed one. */
    synchronized void note(@Nullable ImpFunction function) {
        Definitions old = definitions;
        if (!old.differ() && (old.only() != function || function == null)) {
            boolean differ = old.only() != null || function == null;
            definitions = new Definitions(differ ? null : function, differ);
            old.current().invalidate();
        }
    }

    /** {@code definedHere} says that the caller's own text defines it, so that its context is sure to have run a definition. */
    public @Nullable ImpFunction resolve(Run run, boolean definedHere) {
        Definitions known = definitions;
        if (known.current().isValid() && !known.differ() && (definedHere || known.only() == null)) {
            return known.only();
        }
        return run.context().function(id);
    }
}
