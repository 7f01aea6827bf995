package org.implang.runtime;

/** What a call gives for a small integer that it has left on the {@link Stage}. */
public enum Staged {
    INTEGER
}
