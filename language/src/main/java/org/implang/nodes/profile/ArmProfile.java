package org.implang.nodes.profile;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.Truffle;

/**
 * How often an {@code if} takes an arm. An arm that has never been taken is not compiled. When it first is, compiled code
 * hands that one turn to the interpreter and stays valid: a loop with many one-off cases is not compiled anew for each.
 */
public final class ArmProfile {
    private static final int ONE_OFF = 4;

    private final Assumption seldomTaken = Truffle.getRuntime().createAssumption("arm seldom taken");

    @CompilationFinal
    private long taken;

    @CompilationFinal
    private long skipped;

    public boolean profile(boolean takes) {
        if (CompilerDirectives.inCompiledCode()) {
            long yes = taken;
            long no = skipped;
            if (yes == 0 && seldomTaken.isValid()) {
                if (!takes) {
                    return false;
                }
                CompilerDirectives.transferToInterpreter();
            } else if (no == 0) {
                if (takes) {
                    return true;
                }
                CompilerDirectives.transferToInterpreterAndInvalidate();
            } else {
                return CompilerDirectives.injectBranchProbability((double) yes / (yes + no), takes);
            }
        }
        if (!takes) {
            skipped++;
        } else if (++taken == ONE_OFF) {
            seldomTaken.invalidate();
        }
        return takes;
    }
}
