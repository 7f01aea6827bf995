package org.implang.parser.hints;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.Dialect;
import org.implang.syntax.Keywords;
import org.implang.syntax.LineMap;
import org.implang.syntax.SyntaxException;

/** Keeps a parse going after an error. It skips the rest of the faulty command, but reads the blocks in it, and drops echoes. */
public final class Recovery {
    private static final int MOST_ERRORS = 100;
    private static final Set<String> HEADERS = Set.of("if", "while", "for", "function", "else");

    private final Tokens tokens;
    private final List<Diagnostic> errors = new ArrayList<>();

    /** Whether a block may have been opened or closed in the wrong place. Further errors of nesting then say nothing new. */
    private boolean nestingInDoubt;

    private int lastReach = -1;

    public Recovery(Tokens tokens) {
        this.tokens = tokens;
    }

    public List<Diagnostic> errors() {
        return List.copyOf(errors);
    }

    /** Records an error, unless it is an echo. One that ends the parse is thrown again. */
    public void note(SyntaxException error) {
        boolean ofNesting = error.extent() == SyntaxException.Extent.NESTING;
        if (error.reach() != lastReach && !(ofNesting && nestingInDoubt) && errors.size() < MOST_ERRORS) {
            errors.add(error.diagnostic());
        }
        lastReach = error.reach();
        nestingInDoubt |= ofNesting;
        if (error.extent() == SyntaxException.Extent.TEXT || errors.size() == MOST_ERRORS) {
            throw error.of(SyntaxException.Extent.TEXT);
        }
    }

    /**
     * Moves to where the next command is likely to start.
     *
     * @param first the first token of the faulty command, which may have been taken already
     * @param block reads a block in braces
     */
    public void skip(Token first, Runnable block) {
        Token inner = tokens.firstOfCommand();
        boolean awaitsBody = inner.isAny(HEADERS) || (first.isAny(HEADERS) && inner.start() < first.start());
        boolean inClauses = first.is("for") || (first.is("(") && tokens.dialect() == Dialect.IMP);
        int brackets = openBrackets(inner);
        for (boolean moved = tokens.current().start() > first.start(); !tokens.atEnd(); moved = true) {
            Token token = tokens.current();
            if (token.is("{") && startsBlock()) {
                block.run();
                awaitsBody = false;
                inClauses = false;
                brackets = 0;
                if (!tokens.at("else")) {
                    return;
                }
            } else if (moved && endsCommand(brackets)) {
                break;
            } else {
                tokens.advance();
                brackets += token.isOpener() ? 1 : token.isCloser() ? -1 : 0;
                if (tokens.dialect() != Dialect.IMP && (token.is("then") || token.is("do")) && !tokens.at("{")) {
                    awaitsBody = true;
                    break;
                }
                if (token.is(";") && !inClauses) {
                    break;
                }
            }
        }
        nestingInDoubt |= awaitsBody;
    }

    /** Braces after an operator hold an array, in whatever language. */
    private boolean startsBlock() {
        Token before = tokens.previous();
        return tokens.dialect() == Dialect.FDINT
                ? before.is("do")
                : !before.isAny(Set.of("=", ":=", "(", ",", "==", "++"))
                        || tokens.after(tokens.current()).isAny(Keywords.OF_IMP)
                        || isLastOnLine()
                        || holdsAssignment();
    }

    private boolean isLastOnLine() {
        LineMap lines = tokens.source().lines();
        return lines.line(tokens.after(tokens.current()).start())
                > lines.line(tokens.current().start());
    }

    private boolean holdsAssignment() {
        return tokens.afterPlace(tokens.after(tokens.current())).isAny(Set.of("=", ":="));
    }

    private boolean endsCommand(int brackets) {
        Token token = tokens.current();
        if (tokens.dialect() != Dialect.IMP
                && (token.isAny(Keywords.CLOSING)
                        || token.is("else")
                        || token.text().startsWith("endif"))) {
            return true;
        }
        boolean groups = tokens.dialect() == Dialect.WHILE || tokens.dialect() == Dialect.FDINT;
        if (token.is("}") ? brackets <= 0 || tokens.atNewLine() : token.is(")") && groups && brackets <= 0) {
            return true;
        }
        return tokens.atNewLine()
                && !tokens.previous().is(",")
                && (token.isAny(Keywords.OF_IMP) || (token.kind() == Kind.NAME && startsSimple(token)));
    }

    private boolean startsSimple(Token name) {
        Token next = tokens.afterPlace(name);
        return next.isAny(Set.of("=", ":=", "++", "--", "(")) || tokens.startsUpdate(next);
    }

    private int openBrackets(Token from) {
        int open = 0;
        for (Token token = from; token.start() < tokens.current().start(); token = tokens.after(token)) {
            open += token.is("(") || token.is("[") || (token.is("{") && tokens.dialect() == Dialect.FDINT)
                    ? 1
                    : token.isCloser() ? -1 : 0;
        }
        return open;
    }
}
