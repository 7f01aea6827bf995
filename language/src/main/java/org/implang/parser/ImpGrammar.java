package org.implang.parser;

import java.util.ArrayList;
import java.util.List;
import org.implang.parser.Token.Kind;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;

/** The default dialect. */
final class ImpGrammar extends BraceGrammar {
    ImpGrammar(String text) {
        super(text, Dialect.IMP);
    }

    @Override
    void command(List<Command> into) {
        if (!tokens.accept(";")) {
            super.command(into);
        }
    }

    @Override
    void simple(List<Command> into) {
        Token first = tokens.current();
        if (atType()) {
            declarations(into);
        } else if (acceptKeyword("array")) {
            into.add(new Command.DeclareArray(expressions.variable(), assignedValue(), tokens.since(first)));
        } else if (acceptKeyword("skip")) {
            into.add(new Command.Skip(first.span()));
        } else if (acceptKeyword("print")) {
            into.add(new Command.Print(items(), tokens.since(first)));
        } else if (acceptKeyword("assert")) {
            into.add(new Command.Assert(expressions.expression(), tokens.since(first)));
        } else if (tokens.accept("++") || tokens.accept("--")) {
            into.add(new Command.Increment(expressions.place(), first.is("++"), tokens.since(first)));
        } else {
            into.add(assignmentOrIncrement());
        }
    }

    private void declarations(List<Command> into) {
        Command.Declaration first = declaration();
        into.add(first);
        while (first instanceof Command.Declare declare
                && !declare.type().isArray()
                && tokens.at(",")
                && !Hints.isThousands(tokens.previous(), tokens.current(), tokens.after(tokens.current()))) {
            tokens.advance();
            into.add(declarator(declare.type(), tokens.current()));
        }
    }

    private List<Item> items() {
        List<Item> items = new ArrayList<>();
        do {
            Token token = tokens.current();
            items.add(
                    token.kind() == Kind.STRING
                            ? new Item.Text(token.text(), tokens.advance().span())
                            : expressions.expression());
        } while (expressions.comma());
        return List.copyOf(items);
    }

    @Override
    void endOfSimple() {
        if (!atEndOfSequence()) {
            semicolon();
        }
    }

    @Override
    Expr condition() {
        return expressions.condition();
    }

    @Override
    List<Command> body() {
        if (tokens.at(";")) {
            throw tokens.error("expected a body, found `;`", "remove this `;`; an empty body is `{}`");
        } else if (tokens.at("{") || !tokens.previous().is(")")) {
            return block();
        }
        return single();
    }

    @Override
    Command choice() {
        List<Command.Arm> arms = new ArrayList<>(List.of(arm()));
        while (acceptKeyword("else")) {
            if (!atKeyword("if")) {
                return conditional(arms, tokens.at("{") ? block() : single());
            }
            arms.add(arm());
        }
        return conditional(arms, List.of());
    }

    private List<Command> single() {
        List<Command> commands = new ArrayList<>();
        tokens.descend();
        command(commands);
        tokens.ascend();
        return List.copyOf(commands);
    }
}
