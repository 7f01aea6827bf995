package org.implang.parser.lexer;

import org.jspecify.annotations.Nullable;

/** Guesses the cure for a syntax error at the current token. Each method gives null if it has none. */
public interface Advisor {
    /** For whoever only looks ahead, and shows no error. */
    Advisor NONE = new Advisor() {};

    default @Nullable Advice forToken(Tokens tokens) {
        return null;
    }

    /** Where a keyword should stand. */
    default @Nullable Advice forWord(Tokens tokens, String word) {
        return null;
    }

    /** Where the token is malformed. */
    default @Nullable Advice forHabit(Tokens tokens) {
        return null;
    }
}
