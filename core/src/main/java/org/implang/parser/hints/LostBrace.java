package org.implang.parser.hints;

import java.util.ArrayDeque;
import java.util.Deque;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Diagnostic;
import org.implang.syntax.ErrorKind;
import org.implang.syntax.LineMap;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;

/** Finds by the indentation which opening brace has lost its partner. */
public final class LostBrace {
    /** An open block, the indentation of its header, and whether its commands are set off from that. */
    private static final class Open {
        final Token brace;
        final int indent;
        boolean setOff;

        Open(Token brace, int indent) {
            this.brace = brace;
            this.indent = indent;
        }
    }

    private LostBrace() {}

    /** The error, moved to that brace if the indentation before the error shows one. */
    public static SyntaxException blame(SyntaxException error, SourceText source) {
        LineMap lines = source.lines();
        Deque<Open> open = new ArrayDeque<>();
        for (Tokens tokens = new Tokens(source, error.dialect());
                !tokens.current().endsText() && tokens.current().start() <= error.reach();
                tokens.advance()) {
            Token token = tokens.current();
            Open inner = open.peek();
            if (inner != null && !tokens.atNewLine()) {
                inner.setOff |= tokens.previous().equals(inner.brace);
            } else if (inner != null) {
                int indent = lines.indent(token.start());
                if (token.is("}") ? indent < inner.indent : indent <= inner.indent && inner.setOff) {
                    return error.with(lacking(inner.brace, tokens));
                }
                inner.setOff |= indent > inner.indent;
            }
            if (token.is("{")) {
                open.push(new Open(token, lines.indent(token.start())));
            } else if (token.is("}")) {
                open.poll();
            }
        }
        return error;
    }

    private static Diagnostic lacking(Token brace, Tokens after) {
        LineMap lines = after.source().lines();
        int line = lines.line(after.current().start());
        String hint = "the `{` on line " + lines.line(brace.start())
                + " is still open, but by its indentation the block ends before line " + line;
        return new Diagnostic(ErrorKind.SYNTAX_ERROR, "this `{` has no `}`", hint, brace.span())
                .withFix(new Span(lines.start(line), lines.start(line)), lines.indentation(brace.start()) + "}\n");
    }
}
