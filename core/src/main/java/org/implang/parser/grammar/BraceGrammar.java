package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.List;
import org.implang.parser.lexer.Token;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.SourceText;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** The shape that {@code imp}, {@code impure}, {@code eoli} and {@code rcl} share: braces and semicolons. */
abstract class BraceGrammar extends Grammar {
    BraceGrammar(SourceText text, Dialect dialect) {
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

    /** Reads what follows the header of a loop. */
    Command loop(Token first, List<Command> start, Expr condition, List<Command> step) {
        return new Command.Loop(start, condition, step, body(), tokens.since(first));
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
            into.add(loop(first, List.of(), condition(), List.of()));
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
        return loop(first, List.copyOf(start), condition, List.copyOf(step));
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
            return declarator(dimensions(type, null), first);
        }
        List<Expr> sizes = new ArrayList<>();
        Type whole = dimensions(type, sizes);
        Expr.Variable variable = expressions.variable();
        if (atAssignSymbol()) {
            throw tokens.error(
                    "an array has either a size or a value", "leave the size out: `" + whole.spelling() + "`");
        }
        return new Command.DeclareSized(whole, variable, List.copyOf(sizes), tokens.since(first));
    }

    /** The brackets after a type: empty ones, or with a list to fill, ones that hold sizes. */
    final Type dimensions(Type element, @Nullable List<Expr> sizes) {
        Type type = element;
        int depth = tokens.depth();
        while (tokens.at("[") && (type == element || tokens.dialect() == Dialect.IMP)) {
            if (type != element) {
                tokens.noteAddition();
            }
            Token opener = tokens.open("[");
            if (sizes != null) {
                sizes.add(expressions.expression());
            }
            if (!tokens.accept("]")) {
                throw tokens.unclosed("`]`", opener);
            }
            type = type.array();
        }
        tokens.returnTo(depth);
        return type;
    }

    final Command.Declare declarator(Type type, Token first) {
        Expr.Variable variable = expressions.variable();
        if (tokens.at("[")) {
            throw tokens.error(
                    "an array's size goes after the type",
                    "write `" + type.spelling().replace("[]", "") + "[n] " + variable.name() + ";`");
        }
        return new Command.Declare(type, variable, atAssignSymbol() ? assignedValue() : null, tokens.since(first));
    }
}
