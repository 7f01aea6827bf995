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

    @CompilationFinal
    private volatile Assumption unchanged = Assumption.create("definition unchanged");

    @CompilationFinal
    private volatile @Nullable ImpFunction only;

    @CompilationFinal
    private volatile boolean ambiguous;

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
        if (!ambiguous && (only != function || function == null)) {
            ambiguous = only != null || function == null;
            only = function;
            Assumption old = unchanged;
            unchanged = Assumption.create(old.getName());
            old.invalidate();
        }
    }

    /** {@code definedHere} says that the caller's own text defines it, so that its context is sure to have run a definition. */
    public @Nullable ImpFunction resolve(Run run, boolean definedHere) {
        if (unchanged.isValid() && !ambiguous) {
            ImpFunction known = only;
            if (definedHere || known == null) {
                return known;
            }
        }
        return run.context().function(id);
    }
}
