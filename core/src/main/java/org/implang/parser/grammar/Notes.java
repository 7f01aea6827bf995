package org.implang.parser.grammar;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.implang.parser.lexer.Piece;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Builtin;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Keywords;
import org.implang.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** Reads the formulas that may stand between the commands of the dialect {@code while}. */
final class Notes {
    private static final Set<String> LINKS = Set.of("|=", "⊨", "->>");

    private final Tokens tokens;
    private final ExpressionParser expressions;

    /** The last brace that held no formula, and what was wrong with it as one. */
    private @Nullable Slip slip;

    private record Slip(Token brace, SyntaxException error) {}

    Notes(Tokens tokens, ExpressionParser expressions) {
        this.tokens = tokens;
        this.expressions = expressions;
    }

    /** A quick test at a brace, which most groups of commands fail. */
    boolean mayStart() {
        Token first = tokens.after(tokens.current());
        Token second = tokens.after(first);
        boolean prints =
                "print".equals(Keywords.OF_COURSES.get(first.text().toLowerCase(Locale.ROOT))) && second.is("-");
        return !prints && !second.is(":=") && !first.is("if") && !first.is("while");
    }

    /** Reads a note and those that are linked to it, if the brace here holds a formula. */
    boolean read(List<Command> into) {
        Token brace = tokens.current();
        Command note = tokens.attempt(() -> {
            try {
                return note();
            } catch (SyntaxException error) {
                slip = new Slip(brace, error);
                return null;
            }
        });
        if (note == null) {
            return false;
        }
        tokens.noteAddition();
        into.add(note);
        while (tokens.current().isAny(LINKS)) {
            tokens.advance();
            into.add(note());
        }
        return true;
    }

    /** A faulty note is next read as a group of commands. If that has failed no further on, this gives the note's own error. */
    SyntaxException explain(SyntaxException error) {
        Slip last = slip;
        return last != null
                        && error.reach() >= last.brace().start()
                        && error.reach() <= last.error().reach()
                        && holdsNoCommand(tokens, last.brace())
                ? last.error()
                : error;
    }

    /** Whether a brace is closed, or its line ends, before anything that only a command has. */
    static boolean holdsNoCommand(Tokens tokens, Token brace) {
        int lineEnd = tokens.source().text().indexOf('\n', tokens.after(brace).start());
        for (Token token = tokens.after(brace);
                !token.endsText() && !token.is("}") && (lineEnd < 0 || token.start() < lineEnd);
                token = tokens.after(token)) {
            if (token.isAny(Set.of(":=", ";", "if", "while", "skip"))) {
                return false;
            }
        }
        return true;
    }

    private Command note() {
        if (!tokens.previous().isAny(LINKS)) {
            tokens.mark(Piece.Kind.COMMAND);
        }
        Token outer = tokens.open("{");
        Token inner = tokens.at("{") ? tokens.open("{") : null;
        Expr formula = expressions.formula();
        if (formula instanceof Expr.Call call && !call.name().equals(Builtin.FACTORIAL.id())) {
            // Alone in braces, `max(a, b)` calls a procedure of that name.
            throw tokens.expected("a comparison");
        }
        if (inner != null) {
            tokens.close("}", inner);
        }
        tokens.close("}", outer);
        return new Command.Note(formula, tokens.since(outer));
    }
}
