package org.implang.runtime;

/** Stands for a small integer that waits on the {@link Stage}, on its way into a call or out of it. A box would have to be allocated. */
public enum Staged {
    INTEGER
}
