package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.implang.parser.lexer.Release;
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
            clauses.add(
                    role != null
                            ? new Command.Assert(role, grammar.expressions.expression(), tokens.since(word))
                            : new Command.Descend(measures(grammar.expressions::expression), tokens.since(word)));
            tokens.noteAddition();
            if (tokens.at(";")
                    && (tokens.after(tokens.current()).is("{")
                            || tokens.after(tokens.current()).isAny(Keywords.OF_CONTRACTS))) {
                throw tokens.error("a clause ends with no `;`", "remove it");
            }
        }
        return List.copyOf(clauses);
    }

    /** Those of a loop in the dialect {@code while}, which are written like notes, and in any letter case. */
    List<Command> ofTextbookLoop() {
        List<Command> clauses = new ArrayList<>();
        while (tokens.atWord("invariant") || tokens.atWord("decreases")) {
            tokens.noteAddition(Release.THIRD);
            boolean isInvariant = tokens.atWord("invariant");
            Token word = tokens.advance();
            clauses.add(
                    isInvariant
                            ? new Command.Assert(Role.INVARIANT, grammar.expressions.formula(), tokens.since(word))
                            : new Command.Descend(measures(grammar.expressions::formula), tokens.since(word)));
        }
        return List.copyOf(clauses);
    }

    private List<Expr> measures(Supplier<Expr> reader) {
        List<Expr> measures = new ArrayList<>();
        do {
            measures.add(reader.get());
        } while (tokens.accept(","));
        return List.copyOf(measures);
    }
}
