package org.implang.parser.lexer;

import org.implang.syntax.Span;

/**
 * A token or a comment as a grammar took it, or a mark of where commands start. The pieces of a text are all that a formatter needs, in every dialect.
 *
 * @param text a token's usual spelling; the span has the one that was written
 */
public record Piece(Kind kind, String text, Span span) {
    public enum Kind {
        /** A name, a numeral or a string. */
        WORD,
        SYMBOL,
        COMMENT,
        /** A body starts. */
        INDENT,
        /** A command or a note starts. */
        COMMAND,
        /** A body has ended. */
        OUTDENT
    }

    public boolean isToken() {
        return kind == Kind.WORD || kind == Kind.SYMBOL;
    }

    public boolean is(String token) {
        return isToken() && text.equals(token);
    }
}
