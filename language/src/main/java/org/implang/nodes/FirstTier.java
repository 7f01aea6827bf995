package org.implang.nodes;

import com.oracle.truffle.api.CompilerDirectives;

/**
 * Truffle compiles a root twice, first in haste. Here the first time would take nearly as long as the second, since both start with the
 * same partial evaluation, and the second would have to wait for it. So the first tier of a root only calls the interpreter, which is
 * compiled in a moment, and counts the calls until the last tier is due. The option for a single tier is experimental, and only a host could set it.
 */
public final class FirstTier {
    private FirstTier() {}

    public static boolean isRunning() {
        return CompilerDirectives.inCompiledCode() && CompilerDirectives.hasNextTier();
    }
}
