package org.implang.semantics;

import org.jspecify.annotations.Nullable;

/** ⟨c, σ⟩, or σ alone once nothing remains. */
public record Configuration(@Nullable Remaining remaining, State state) {}
