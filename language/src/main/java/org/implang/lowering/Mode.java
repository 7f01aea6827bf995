package org.implang.lowering;

import org.implang.runtime.Settings;

/**
 * The options that change which nodes are built. Contexts that agree on them can share their nodes.
 *
 * @param auditsHolders see {@link org.implang.values.Ownership#audit}
 */
public record Mode(boolean countsSteps, boolean limitsMemory, boolean auditsHolders, boolean optimizes) {
    /** For what a debugger evaluates, which is no part of the run. */
    public static final Mode INLINE = new Mode(false, false, false, false);

    public static Mode of(Settings settings) {
        return new Mode(
                settings.countsSteps(), settings.limitsMemory(), settings.auditsHolders(), settings.optimizes());
    }
}
