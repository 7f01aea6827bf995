package org.implang.syntax;

import java.util.Locale;

/** The commands and clauses that fail if their condition is false. */
public enum Role {
    ASSERT("the assertion"),
    ASSUME("the assumption"),
    REQUIRES("the `requires` clause"),
    ENSURES("the `ensures` clause"),
    INVARIANT("the invariant"),
    /** A formula in braces, in the dialect {@code while}. */
    NOTE("the note");

    private final String phrase;

    Role(String phrase) {
        this.phrase = phrase;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String phrase() {
        return phrase;
    }

    /** Only a proof tells a note from an assertion. */
    public Role atRunTime() {
        return this == NOTE ? ASSERT : this;
    }
}
