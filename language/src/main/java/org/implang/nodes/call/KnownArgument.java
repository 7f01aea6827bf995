package org.implang.nodes.call;

import org.implang.runtime.EngineState;
import org.implang.runtime.ImpFunction;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * What the text says of an argument that is one of the caller's own parameters.
 *
 * @param isBorrowed whether the caller {@linkplain ImpFunction#borrows borrows} it
 * @param type the one that it has all through the caller, or null
 */
public record KnownArgument(boolean isBorrowed, @Nullable Type type) {
    public static final KnownArgument NOTHING = new KnownArgument(false, null);

    /** The type that needs no test, or null. A debugger may have given the variable any. */
    @Nullable
    Type trustedType(EngineState engine) {
        return engine.trustsAnalysis() ? type : null;
    }
}
