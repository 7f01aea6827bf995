package org.implang.parser;

import java.util.Collection;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * A token. Its text is canonical: a name is normalised, a string is unescaped, {@code ≤} is {@code <=}. Text that is
 * no token is one too, with the reason as its text, so that nothing fails until a grammar gets there.
 */
record Token(Kind kind, String text, Span span, @Nullable String hint) {
    enum Kind {
        NAME,
        NUMERAL,
        STRING,
        /** Punctuation, an operator or a reserved word. */
        SYMBOL,
        END,
        INVALID,
        /** A comment that the text ends in. */
        UNCLOSED
    }

    Token(Kind kind, String text, int start, int end) {
        this(kind, text, new Span(start, end), null);
    }

    boolean is(String symbolOrWord) {
        return (kind == Kind.SYMBOL || kind == Kind.NAME) && text.equals(symbolOrWord);
    }

    boolean isAny(Collection<String> symbols) {
        return (kind == Kind.SYMBOL || kind == Kind.NAME) && symbols.contains(text);
    }

    /** Whether looking ahead must stop here. */
    boolean endsText() {
        return kind == Kind.END || kind == Kind.INVALID || kind == Kind.UNCLOSED;
    }

    String describe() {
        return switch (kind) {
            case END -> "the end of the text";
            case STRING -> "a string";
            default -> "`" + Printer.cut(text, 40) + "`";
        };
    }
}
