package org.implang.parser.lexer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.implang.parser.lexer.Token.Kind;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.Limits;
import org.implang.syntax.Names;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** A grammar's position in the text, with what goes with it: the depth of nesting, the comments and warnings so far, the errors. */
public final class Tokens {
    private static final Set<String> COMPOUND = Set.of("+", "-", "*", "/", "%");

    private static final Set<String> COMPOUND_OF_BITS = Set.of("&", "|", "<<", ">>");

    private final SourceText source;
    private final Dialect dialect;
    private final Lexer lexer;
    private final Advisor advisor;
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final List<Span> comments = new ArrayList<>();
    private Token previous = new Token(Kind.END, "", 0, 0);
    private Token current;
    private Token firstOfCommand;
    private int depth;
    private Release release = Release.FIRST;

    /** Null unless the formatter has asked for them. */
    private @Nullable List<Piece> pieces;

    public Tokens(SourceText source, Dialect dialect) {
        this(source, dialect, Advisor.NONE);
    }

    public Tokens(SourceText source, Dialect dialect, Advisor advisor) {
        this.advisor = advisor;
        this.source = source;
        this.dialect = dialect;
        this.lexer = new Lexer(source.text(), dialect);
        this.current = lexer.scan(0, true, false);
        this.firstOfCommand = current;
    }

    public SourceText source() {
        return source;
    }

    public Dialect dialect() {
        return dialect;
    }

    public Token current() {
        return current;
    }

    public Token previous() {
        return previous;
    }

    public Token firstOfCommand() {
        return firstOfCommand;
    }

    /** Notes that a command starts here, and gives its first token. */
    public Token startCommand() {
        firstOfCommand = current;
        return current;
    }

    /** Notes syntax that came with the second release. */
    public void noteAddition() {
        noteAddition(Release.SECOND);
    }

    public void noteAddition(Release since) {
        release = release.isBefore(since) ? since : release;
    }

    /** The earliest release that has all the syntax read so far. */
    public Release release() {
        return release;
    }

    public void keepPieces() {
        pieces = new ArrayList<>();
    }

    /** Notes a point of the text's structure, for the formatter. */
    public void mark(Piece.Kind kind) {
        if (pieces != null) {
            pieces.add(new Piece(kind, "", afterPrevious()));
        }
    }

    private void keep(List<Piece> into) {
        current.comments()
                .forEach(it ->
                        into.add(new Piece(Piece.Kind.COMMENT, source.text(it).strip(), it)));
        if (!atEnd()) {
            into.add(new Piece(
                    current.kind() == Kind.SYMBOL ? Piece.Kind.SYMBOL : Piece.Kind.WORD,
                    current.kind() == Kind.STRING ? "\"" : current.text(),
                    current.span()));
        }
    }

    /** All of them, once the text has been read. */
    public List<Piece> pieces() {
        if (pieces == null) {
            return List.of();
        }
        List<Piece> all = new ArrayList<>(pieces);
        keep(all);
        return all;
    }

    /** Looks ahead, without moving. */
    public Token after(Token token) {
        return lexer.scan(token.span().end(), token.is(";") || token.is("{") || token.is("}"), false);
    }

    /** A quick test that spares most names a look ahead: false if the next token is surely no parenthesis. */
    public boolean mayOpenNext() {
        int at = current.span().end();
        while (at < source.text().length() && source.text().charAt(at) == ' ') {
            at++;
        }
        return at < source.text().length()
                && !Comments.startsToken(source.text().charAt(at));
    }

    /** The token after a name and after the subscripts that it may have. */
    public Token afterPlace(Token name) {
        Token token = after(name);
        for (int open = 0; !token.endsText() && !token.is(";"); token = after(token)) {
            if (token.is("[") || (dialect == Dialect.FDINT && token.is("{"))) {
                open++;
            } else if (open == 0) {
                break;
            } else if ((token.is("]") || token.is("}")) && --open == 0 && dialect != Dialect.IMP) {
                return after(token);
            }
        }
        return token;
    }

    /** The token after the bracket that closes this one. */
    public Token afterBrackets(Token opener) {
        Token token = after(opener);
        for (int open = 1; open > 0 && !token.endsText() && !token.is(";"); token = after(token)) {
            open += token.isOpener() ? 1 : token.isCloser() ? -1 : 0;
        }
        return token;
    }

    /** Whether a token is the operator of {@code +=} or its kin. */
    public boolean startsUpdate(Token token) {
        return (token.isAny(COMPOUND) || (dialect == Dialect.IMP && token.isAny(COMPOUND_OF_BITS)))
                && source.text().startsWith("=", token.span().end());
    }

    public Token advance() {
        if (!current.comments().isEmpty()) {
            comments.addAll(current.comments());
        }
        if (pieces != null) {
            keep(pieces);
        }
        previous = current;
        current = after(current);
        return previous;
    }

    /** Gives what a reader gives, or else null, and then takes back all that it has read. */
    public <T> @Nullable T attempt(Supplier<@Nullable T> reader) {
        Token before = previous;
        Token start = current;
        int level = depth;
        int warned = warnings.size();
        int commented = comments.size();
        int kept = pieces == null ? 0 : pieces.size();
        try {
            T result = reader.get();
            if (result != null) {
                return result;
            }
        } catch (SyntaxException _) {
            // The text is something else.
        }
        previous = before;
        current = start;
        depth = level;
        warnings.subList(warned, warnings.size()).clear();
        comments.subList(commented, comments.size()).clear();
        if (pieces != null) {
            pieces.subList(kept, pieces.size()).clear();
        }
        return null;
    }

    /** Takes only the start of the current token, and reads the rest of it anew. */
    public void advanceBy(int characters) {
        current = new Token(
                Kind.SYMBOL,
                current.text().substring(0, characters),
                new Span(current.start(), current.start() + characters),
                null,
                current.comments());
        advance();
    }

    /** Reads the current token again, this time with {@code #} as an operator and not the start of a comment. */
    public void allowHashOperator() {
        current = lexer.scan(previous.span().end(), false, true);
    }

    public boolean at(String symbolOrWord) {
        return current.is(symbolOrWord);
    }

    /** Whether the current token is this name, in any letter case. */
    public boolean atWord(String word) {
        return current.kind() == Kind.NAME && current.text().equalsIgnoreCase(word);
    }

    public boolean atEnd() {
        return current.kind() == Kind.END;
    }

    /** Whether a line ends between the last token and this one. */
    public boolean atNewLine() {
        for (int i = previous.span().end(); i < current.start(); i++) {
            if (source.text().charAt(i) == '\n' || source.text().charAt(i) == '\r') {
                return true;
            }
        }
        return false;
    }

    public boolean accept(String symbolOrWord) {
        if (!at(symbolOrWord)) {
            return false;
        }
        advance();
        return true;
    }

    public void expect(String symbolOrWord) {
        if (!accept(symbolOrWord)) {
            throw Names.isStart(symbolOrWord.charAt(0))
                    ? expectedWord(symbolOrWord)
                    : expected("`" + symbolOrWord + "`");
        }
    }

    /** Takes an opening bracket, and goes one level deeper. */
    public Token open(String bracket) {
        if (!at(bracket)) {
            throw expected("`" + bracket + "`");
        }
        descend();
        return advance();
    }

    public void close(String bracket, Token opener) {
        if (!accept(bracket)) {
            throw unclosed("`" + bracket + "`", opener);
        }
        ascend();
    }

    public void descend() {
        if (++depth > Limits.NESTING) {
            throw error("this is nested more than " + Limits.grouped(Limits.NESTING) + " levels deep", null)
                    .of(SyntaxException.Extent.TEXT);
        }
    }

    public void ascend() {
        depth--;
    }

    public int depth() {
        return depth;
    }

    public void returnTo(int earlierDepth) {
        depth = earlierDepth;
    }

    /** From the start of a token to the end of the last one taken. */
    public Span since(Token first) {
        return first.span().to(previous.span());
    }

    public void warn(String message, Span span) {
        warnings.add(Diagnostic.warning(message, null, span));
    }

    public List<Diagnostic> warnings() {
        return warnings.stream()
                .sorted(Comparator.comparingInt(Diagnostic::offset))
                .toList();
    }

    /** All of them, once the text has been read. */
    public List<Span> comments() {
        return Stream.concat(comments.stream(), current.comments().stream()).toList();
    }

    public SyntaxException expected(String what) {
        return advised("expected " + what + ", found " + current.describe(), advisor.forToken(this));
    }

    /** A keyword such as {@code then} is misspelt or missing. */
    public SyntaxException expectedWord(String word) {
        Advice advice = advisor.forToken(this);
        return advised(
                "expected `" + word + "`, found " + current.describe(),
                advice != null ? advice : advisor.forWord(this, word));
    }

    public SyntaxException unclosed(String closer, Token opener) {
        Advice advice = advisor.forToken(this);
        return advised(
                "expected " + closer + ", found " + current.describe(),
                advice != null
                        ? advice
                        : new Advice("the " + opener.describe() + " on line "
                                + source.lines().line(opener.start()) + " is still open"));
    }

    /** A missing semicolon is reported where it is missing, unless the next token points to another cause. */
    public SyntaxException missingSemicolon() {
        boolean startsCommand =
                current.kind() == Kind.NAME || current.isAny(Set.of("if", "while", "skip", "}")) || atEnd();
        if (isMalformed() || advisor.forToken(this) != null || !(atNewLine() || startsCommand)) {
            return expected("`;`");
        }
        return failure(
                "expected `;` after " + previous.describe(),
                Advice.replace("add the missing `;`", afterPrevious(), ";"),
                afterPrevious());
    }

    /** An error at the current token. If that is malformed, its own fault is the one to report. */
    public SyntaxException error(String message, @Nullable String hint) {
        return advised(message, hint == null ? null : new Advice(hint));
    }

    /** An error in what has been read already. */
    public SyntaxException errorAt(Span span, String message, @Nullable String hint) {
        return new SyntaxException(
                new Diagnostic(ErrorKind.SYNTAX_ERROR, message, hint, span),
                dialect,
                current.start(),
                false,
                SyntaxException.Extent.COMMAND);
    }

    private SyntaxException advised(String message, @Nullable Advice advice) {
        if (!isMalformed()) {
            return failure(message, advice, atEnd() ? afterPrevious() : current.span());
        }
        Advice habit = advisor.forHabit(this);
        SyntaxException error = failure(
                current.text(),
                habit != null || current.hint() == null ? habit : new Advice(current.hint()),
                current.span());
        return current.kind() == Kind.UNCLOSED ? error.of(SyntaxException.Extent.TEXT) : error;
    }

    private boolean isMalformed() {
        return current.kind() == Kind.INVALID || current.kind() == Kind.UNCLOSED;
    }

    private Span afterPrevious() {
        return new Span(previous.span().end(), previous.span().end());
    }

    private SyntaxException failure(String message, @Nullable Advice advice, Span span) {
        boolean incomplete = atEnd() || current.kind() == Kind.UNCLOSED;
        Diagnostic diagnostic = new Diagnostic(
                ErrorKind.SYNTAX_ERROR,
                message,
                advice == null ? null : advice.hint(),
                span,
                advice == null ? null : advice.fix(),
                Diagnostic.CallTrace.NONE);
        return new SyntaxException(
                diagnostic,
                dialect,
                incomplete ? source.text().length() : current.start(),
                incomplete,
                SyntaxException.Extent.COMMAND);
    }
}
