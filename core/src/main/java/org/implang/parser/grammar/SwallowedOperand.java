package org.implang.parser.grammar;

import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Keywords;
import org.implang.syntax.Names;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Recognises a line comment that was meant as an operator, as in {@code half = n // 2;}, and has swallowed the end of its command. */
public final class SwallowedOperand {
    private static final int LONGEST = 200;

    private SwallowedOperand() {}

    /** Whether the comment follows an operand on its line, and starts with another and what would have ended the command. */
    public static boolean endsCommand(SourceText source, Span comment) {
        Tokens tokens = afterOperand(source, comment);
        if (tokens == null || expression(tokens) == null) {
            return false;
        }
        Token next = tokens.after(tokens.current());
        // Prose goes on after its semicolon with a word, and code with a command.
        boolean code = next.kind() == Kind.END
                || next.kind() == Kind.SYMBOL
                || next.isAny(Keywords.OF_IMP)
                || tokens.after(next).kind() == Kind.SYMBOL;
        return (tokens.at(";") && code) || tokens.at("{") || tokens.current().isCloser();
    }

    /** The expression that is all of a comment which follows an operand, and ends the text or a block. Null for any other comment. */
    public static @Nullable Expr lastOperand(SourceText source, Span comment) {
        String text = source.text();
        int after = comment.end();
        while (after < text.length() && Character.isWhitespace(text.charAt(after))) {
            after++;
        }
        Tokens tokens = after == text.length() || text.charAt(after) == '}' ? afterOperand(source, comment) : null;
        Expr expr = tokens == null ? null : expression(tokens);
        return tokens != null && tokens.atEnd() ? expr : null;
    }

    /** The tokens inside a line comment, if it follows an operand on its line. */
    private static @Nullable Tokens afterOperand(SourceText source, Span comment) {
        String text = source.text();
        int before = comment.start();
        while (before > 0 && (text.charAt(before - 1) == ' ' || text.charAt(before - 1) == '\t')) {
            before--;
        }
        if (before == 0
                || !text.startsWith("//", comment.start())
                || !(Names.isPart(text.codePointBefore(before)) || ")]".indexOf(text.charAt(before - 1)) >= 0)) {
            return null;
        }
        return new Tokens(
                new SourceText(
                        "", text.substring(comment.start() + 2, Math.min(comment.end(), comment.start() + LONGEST))),
                Dialect.IMP);
    }

    private static @Nullable Expr expression(Tokens tokens) {
        return tokens.attempt(new ExpressionParser(tokens)::expression);
    }

    public static String hint(SourceText source, Span comment) {
        return "the `//` on line " + source.lines().line(comment.start())
                + " starts a comment; to divide and round down, write `/`";
    }
}
