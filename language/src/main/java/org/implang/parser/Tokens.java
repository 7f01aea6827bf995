package org.implang.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.implang.parser.Token.Kind;
import org.implang.syntax.Dialect;
import org.implang.syntax.Limits;
import org.implang.syntax.LineMap;
import org.implang.syntax.Span;
import org.implang.syntax.Warning;
import org.jspecify.annotations.Nullable;

/** A grammar's position in the text, with what goes with it: the depth of nesting, the warnings, the errors. */
final class Tokens {
    private static final Set<String> BEFORE_COMMAND = Set.of(";", "{", "}");

    private final String text;
    private final Dialect dialect;
    private final Lexer lexer;
    private final List<Warning> warnings = new ArrayList<>();
    private Token previous = new Token(Kind.END, "", 0, 0);
    private Token current;
    private Token firstOfCommand;
    private int depth;

    Tokens(String text, Dialect dialect) {
        this.text = text;
        this.dialect = dialect;
        this.lexer = new Lexer(text, dialect);
        this.current = lexer.scan(0, true, false);
        this.firstOfCommand = current;
    }

    String text() {
        return text;
    }

    Dialect dialect() {
        return dialect;
    }

    Token current() {
        return current;
    }

    Token previous() {
        return previous;
    }

    Token firstOfCommand() {
        return firstOfCommand;
    }

    /** Notes that a command starts here, and gives its first token. */
    Token startCommand() {
        firstOfCommand = current;
        return current;
    }

    /** Looks ahead, without moving. */
    Token after(Token token) {
        return lexer.scan(token.span().end(), token.isAny(BEFORE_COMMAND), false);
    }

    /** The token after a name and after the subscript that it may have. */
    Token afterPlace(Token name) {
        Token token = after(name);
        int open = 0;
        while (!token.endsText() && !token.is(";")) {
            if (token.is("[") || (dialect == Dialect.FDINT && token.is("{"))) {
                open++;
            } else if (open == 0) {
                break;
            } else if ((token.is("]") || token.is("}")) && --open == 0) {
                return after(token);
            }
            token = after(token);
        }
        return token;
    }

    Token advance() {
        previous = current;
        current = after(current);
        return previous;
    }

    /** Takes only the start of the current token, and reads the rest of it anew. */
    void advanceBy(int characters) {
        int start = current.span().start();
        previous = new Token(Kind.SYMBOL, current.text().substring(0, characters), start, start + characters);
        current = after(previous);
    }

    /** Reads the current token again, this time with {@code #} as an operator and not the start of a comment. */
    void allowHashOperator() {
        current = lexer.scan(previous.span().end(), false, true);
    }

    boolean at(String symbolOrWord) {
        return current.is(symbolOrWord);
    }

    boolean atEnd() {
        return current.kind() == Kind.END;
    }

    boolean accept(String symbolOrWord) {
        if (!at(symbolOrWord)) {
            return false;
        }
        advance();
        return true;
    }

    void expect(String symbolOrWord) {
        if (!accept(symbolOrWord)) {
            throw expected("`" + symbolOrWord + "`");
        }
    }

    /** Takes an opening bracket, and goes one level deeper. */
    Token open(String bracket) {
        if (!at(bracket)) {
            throw expected("`" + bracket + "`");
        }
        descend();
        return advance();
    }

    void close(String bracket, Token opener) {
        if (!accept(bracket)) {
            throw unclosed("`" + bracket + "`", opener);
        }
        ascend();
    }

    void descend() {
        if (++depth > Limits.NESTING) {
            throw error("this is nested more than " + Limits.grouped(Limits.NESTING) + " levels deep", null);
        }
    }

    void ascend() {
        depth--;
    }

    /** From the start of a token to the end of the last one taken. */
    Span since(Token first) {
        return first.span().to(previous.span());
    }

    void warn(String message, Span span) {
        warnings.add(new Warning(message, span));
    }

    List<Warning> warnings() {
        return warnings;
    }

    SyntaxException expected(String what) {
        return error("expected " + what + ", found " + current.describe(), Hints.forToken(this));
    }

    SyntaxException unclosed(String closer, Token opener) {
        String hint = Hints.forToken(this);
        int line = new LineMap(text).line(opener.span().start());
        return error(
                "expected " + closer + ", found " + current.describe(),
                hint != null ? hint : "the " + opener.describe() + " on line " + line + " is still open");
    }

    /** A missing semicolon is reported where it is missing, unless the next token points to another cause. */
    SyntaxException missingSemicolon() {
        boolean startsCommand =
                current.kind() == Kind.NAME || current.isAny(Set.of("if", "while", "skip", "}")) || atEnd();
        boolean sameLine = text.substring(previous.span().end(), current.span().start())
                .chars()
                .noneMatch(c -> c == '\n' || c == '\r');
        if (isMalformed() || Hints.forToken(this) != null || (sameLine && !startsCommand)) {
            return expected("`;`");
        }
        return failure("expected `;` after " + previous.describe(), "add the missing `;`", afterPrevious());
    }

    /** An error at the current token. If that is malformed, its own fault is the one to report. */
    SyntaxException error(String message, @Nullable String hint) {
        return isMalformed()
                ? failure(current.text(), current.hint(), current.span())
                : failure(message, hint, atEnd() ? afterPrevious() : current.span());
    }

    private boolean isMalformed() {
        return current.kind() == Kind.INVALID || current.kind() == Kind.UNCLOSED;
    }

    private Span afterPrevious() {
        return new Span(previous.span().end(), previous.span().end());
    }

    private SyntaxException failure(String message, @Nullable String hint, Span span) {
        boolean incomplete = atEnd() || current.kind() == Kind.UNCLOSED;
        return new SyntaxException(
                message,
                hint,
                span,
                dialect,
                incomplete ? text.length() : current.span().start(),
                incomplete);
    }
}
