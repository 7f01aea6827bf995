package org.implang.parser.lexer;

import java.util.Collection;
import java.util.List;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * A token. Its text is canonical: a name is normalised, a string is unescaped, {@code ≤} is {@code <=}. Text that is
 * no token is one too, with the reason as its text, so that nothing fails until a grammar gets there.
 *
 * @param comments those between the token before and this one
 */
public record Token(
        Kind kind, String text, Span span, @Nullable String hint, List<Span> comments) {
    public enum Kind {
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
        this(kind, text, new Span(start, end), null, List.of());
    }

    Token(Kind kind, String text, Span span, @Nullable String hint) {
        this(kind, text, span, hint, List.of());
    }

    public int start() {
        return span.start();
    }

    public boolean is(String symbolOrWord) {
        // Nearly every answer is no, and both strings keep their hashes.
        return text.hashCode() == symbolOrWord.hashCode() && spells(symbolOrWord);
    }

    private boolean spells(String symbolOrWord) {
        return (kind == Kind.SYMBOL || kind == Kind.NAME) && text.equals(symbolOrWord);
    }

    public boolean isAny(Collection<String> symbols) {
        return (kind == Kind.SYMBOL || kind == Kind.NAME) && symbols.contains(text);
    }

    public boolean isOpener() {
        return is("(") || is("[") || is("{");
    }

    public boolean isCloser() {
        return is(")") || is("]") || is("}");
    }

    /** Whether no space stands between this and the next. */
    public boolean touches(Token next) {
        return span.end() == next.start();
    }

    /** Whether looking ahead must stop here. */
    public boolean endsText() {
        return kind == Kind.END || kind == Kind.INVALID || kind == Kind.UNCLOSED;
    }

    public String describe() {
        return switch (kind) {
            case END -> "the end of the text";
            case STRING -> "a string";
            default -> "`" + Printer.cut(text, 40) + "`";
        };
    }
}
