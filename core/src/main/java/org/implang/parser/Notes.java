package org.implang.parser;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.implang.syntax.Command;
import org.implang.syntax.Derived;
import org.implang.syntax.Expr;
import org.implang.syntax.Keywords;

/** Reads the formulas that may stand between the commands of the dialect {@code while}. */
record Notes(Tokens tokens, ExpressionParser expressions, boolean checked) {
    private static final Set<String> LINKS = Set.of("|=", "⊨", "->>");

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
        Command note = tokens.attempt(this::note);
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

    private Command note() {
        if (!tokens.previous().isAny(LINKS)) {
            tokens.mark(Piece.Kind.COMMAND);
        }
        Token outer = tokens.open("{");
        Token inner = tokens.at("{") ? tokens.open("{") : null;
        Expr formula = expressions.formula();
        if (inner != null) {
            tokens.close("}", inner);
        }
        tokens.close("}", outer);
        return new Derived.Note(formula, checked, tokens.since(outer));
    }
}
