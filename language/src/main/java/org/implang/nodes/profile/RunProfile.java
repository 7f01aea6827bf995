package org.implang.nodes.profile;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.utilities.TruffleWeakReference;
import org.implang.runtime.Run;
import org.jspecify.annotations.Nullable;

/** Makes the run a constant, for as long as a node has met only one. Unlike a profile of identity, it keeps no run alive. */
public final class RunProfile {
    @CompilationFinal
    private @Nullable TruffleWeakReference<Run> first;

    @CompilationFinal
    private boolean sawOther;

    @SuppressWarnings("ReferenceEquality") // it asks for the very same run
    public Run profile(Run run) {
        if (sawOther) {
            return run;
        }
        TruffleWeakReference<Run> seen = first;
        Run only = seen == null ? null : seen.get();
        if (only == run) {
            return only;
        }
        CompilerDirectives.transferToInterpreterAndInvalidate();
        sawOther = seen != null;
        first = new TruffleWeakReference<>(run);
        return run;
    }
}
