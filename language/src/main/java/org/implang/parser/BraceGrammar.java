package org.implang.parser;

import java.util.ArrayList;
import java.util.List;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Type;

/** The shape that {@code imp}, {@code impure}, {@code eoli} and {@code rcl} share: braces and semicolons. */
abstract class BraceGrammar extends Grammar {
    BraceGrammar(String text, Dialect dialect) {
        super(text, dialect);
    }

    /** Reads a simple command, without its semicolon. */
    abstract void simple(List<Command> into);

    Expr condition() {
        return expressions.bracketed("(", ")");
    }

    List<Command> body() {
        return block();
    }

    void endOfSimple() {
        semicolon();
    }

    boolean hasFor() {
        return true;
    }

    void forStart(List<Command> into) {
        simple(into);
    }

    void forStep(List<Command> into) {
        simple(into);
        tokens.accept(";");
    }

    @Override
    void command(List<Command> into) {
        Token first = tokens.startCommand();
        if (atKeyword("if")) {
            into.add(choice());
        } else if (acceptKeyword("while")) {
            into.add(new Command.While(condition(), body(), tokens.since(first)));
        } else if (hasFor() && acceptKeyword("for")) {
            into.add(forLoop(first));
        } else {
            simple(into);
            endOfSimple();
        }
    }

    Command choice() {
        return conditional(List.of(arm()), acceptKeyword("else") ? block() : List.of());
    }

    final Command.Arm arm() {
        Token first = tokens.advance();
        return new Command.Arm(condition(), body(), tokens.since(first));
    }

    private Command forLoop(Token first) {
        List<Command> start = new ArrayList<>();
        List<Command> step = new ArrayList<>();
        Token opener = tokens.open("(");
        tokens.startCommand();
        forStart(start);
        semicolon();
        Expr condition = expressions.expression();
        semicolon();
        tokens.startCommand();
        forStep(step);
        tokens.close(")", opener);
        return new Command.For(List.copyOf(start), condition, List.copyOf(step), body(), tokens.since(first));
    }

    final boolean atType() {
        return atKeyword("int") || atKeyword("bool");
    }

    final Type type() {
        return tokens.advance().is("int") ? Type.INT : Type.BOOL;
    }

    /** {@code int x := e}, {@code int[] a := e} or {@code int[e] a}. The values may be left out. */
    final Command.Declaration declaration() {
        Token first = tokens.current();
        Type type = type();
        if (!tokens.at("[")) {
            return declarator(type, first);
        } else if (tokens.after(tokens.current()).is("]")) {
            tokens.advance();
            tokens.advance();
            return declarator(type.array(), first);
        }
        Expr size = expressions.bracketed("[", "]");
        Expr.Variable variable = expressions.variable();
        if (atAssignSymbol()) {
            throw tokens.error(
                    "an array has either a size or a value",
                    "leave the size out: `" + type.array().spelling() + "`");
        }
        return new Command.DeclareSized(type.array(), variable, size, tokens.since(first));
    }

    final Command.Declare declarator(Type type, Token first) {
        Expr.Variable variable = expressions.variable();
        if (tokens.at("[")) {
            throw tokens.error(
                    "an array's size goes after the type",
                    "write `" + type.element().spelling() + "[n] " + variable.name() + ";`");
        }
        return new Command.Declare(type, variable, atAssignSymbol() ? assignedValue() : null, tokens.since(first));
    }
}
