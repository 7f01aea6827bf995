package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.List;
import org.implang.parser.lexer.Release;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Command;
import org.implang.syntax.Expr;

/** Reads Dijkstra's {@code if ... fi} and {@code do ... od}, in the dialect {@code while}. */
final class GuardedCommands {
    private final WhileGrammar grammar;
    private final Tokens tokens;

    /** Whether a {@code []} here would end an arm. Elsewhere it is a choice between two commands. */
    private boolean inArm;

    GuardedCommands(WhileGrammar grammar) {
        this.grammar = grammar;
        this.tokens = grammar.tokens;
    }

    boolean atArrow() {
        return tokens.at("->") || tokens.at("→");
    }

    boolean atBox() {
        return tokens.at("□")
                || (tokens.at("[") && tokens.after(tokens.current()).is("]"));
    }

    boolean atNextArm() {
        return inArm && atBox();
    }

    /** Reads commands that have brackets of their own. */
    void outsideArm(Runnable reader) {
        within(false, reader);
    }

    private void within(boolean arm, Runnable reader) {
        boolean outer = inArm;
        inArm = arm;
        try {
            reader.run();
        } finally {
            inArm = outer;
        }
    }

    Command loop() {
        Token first = tokens.advance();
        Expr guard = tokens.attempt(() -> {
            Expr condition = grammar.expressions.condition();
            return atArrow() ? condition : null;
        });
        if (guard == null) {
            grammar.expressions.reset();
            throw tokens.errorAt(
                    first.span(),
                    "expected a command, found `do`",
                    "a loop is `while b do c`, `repeat c until b`, or with guards, `do b -> c od`");
        }
        return rest(first, guard);
    }

    /** Goes on from the first arrow. */
    Command rest(Token first, Expr firstGuard) {
        tokens.noteAddition(Release.THIRD);
        List<Command.Arm> arms = new ArrayList<>(List.of(arm(firstGuard)));
        while (atBox()) {
            if (tokens.advance().is("[")) {
                tokens.advance();
            }
            arms.add(arm(grammar.expressions.condition()));
        }
        grammar.close(first.is("do") ? "od" : "fi", first);
        return new Command.Guarded(first.is("do"), List.copyOf(arms), tokens.since(first));
    }

    private Command.Arm arm(Expr guard) {
        if (!atArrow()) {
            throw tokens.error(
                    "expected `->`, found " + tokens.current().describe(),
                    "each arm is a guard, an arrow and commands: `[] x > 0 -> x := x - 1`");
        }
        tokens.advance();
        List<Command> body = new ArrayList<>();
        within(true, () -> body.addAll(grammar.deeper()));
        return new Command.Arm(
                guard, List.copyOf(body), guard.span().to(tokens.previous().span()));
    }
}
