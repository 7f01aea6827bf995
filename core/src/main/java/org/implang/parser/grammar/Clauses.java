package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;
import org.implang.syntax.Keywords;
import org.implang.syntax.Role;

/** Reads the clauses that may stand before the block of a function or a loop. */
record Clauses(Grammar grammar, Tokens tokens) {
    private static final Map<String, Role> ROLES =
            Map.of("requires", Role.REQUIRES, "ensures", Role.ENSURES, "invariant", Role.INVARIANT);

    List<Command> ofFunction() {
        return read(true);
    }

    List<Command> ofLoop() {
        if (!atClause()
                || !tokens.previous().is(")")
                || !tokens.after(tokens.current()).is("(")) {
            return read(false);
        }
        // `while (c) invariant(x);` has a call for its body.
        return Objects.requireNonNullElse(
                tokens.attempt(() -> {
                    List<Command> clauses = read(false);
                    return tokens.at("{") ? clauses : null;
                }),
                List.of());
    }

    private boolean atClause() {
        return grammar.atKeyword("decreases")
                || (tokens.current().isAny(ROLES.keySet())
                        && grammar.atKeyword(tokens.current().text()));
    }

    private List<Command> read(boolean ofFunction) {
        List<Command> clauses = new ArrayList<>();
        while (atClause()) {
            Token word = tokens.advance();
            Role role = ROLES.get(word.text());
            if (role != null && (role == Role.INVARIANT) == ofFunction) {
                throw tokens.errorAt(
                        word.span(),
                        word.describe() + " belongs to a " + (ofFunction ? "loop" : "function"),
                        ofFunction
                                ? "a function has `requires`, `ensures` and `decreases`"
                                : "a loop has `invariant` and `decreases`");
            }
            Expr expr = grammar.expressions.expression();
            clauses.add(
                    role != null
                            ? new Command.Assert(role, expr, tokens.since(word))
                            : new Command.Descend(expr, tokens.since(word)));
            tokens.noteAddition();
            if (tokens.at(";")
                    && (tokens.after(tokens.current()).is("{")
                            || tokens.after(tokens.current()).isAny(Keywords.OF_CONTRACTS))) {
                throw tokens.error("a clause ends with no `;`", "remove it");
            }
        }
        return List.copyOf(clauses);
    }
}
