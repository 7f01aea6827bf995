package org.implang.parser;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.implang.parser.Token.Kind;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Notation;
import org.implang.syntax.Program;
import org.implang.syntax.Span;
import org.implang.syntax.Warning;
import org.jspecify.annotations.Nullable;

/** What the grammars of commands share. A subclass says what a command is, and where a sequence of them ends. */
abstract class Grammar {
    final Tokens tokens;
    final ExpressionParser expressions;
    private final List<String> assignSymbols;
    private @Nullable String firstAssignSymbol;

    Grammar(String text, Dialect dialect) {
        this.tokens = new Tokens(text, dialect);
        this.expressions = new ExpressionParser(tokens);
        this.assignSymbols = Notation.of(dialect).assignSymbols();
    }

    /** Reads one command, with the semicolon that it needs. {@code int a, b;} adds two to the list. */
    abstract void command(List<Command> into);

    boolean atEndOfSequence() {
        return tokens.atEnd() || tokens.at("}");
    }

    final Program program() {
        List<Command> commands = sequence();
        if (!tokens.atEnd()) {
            throw tokens.error(
                    tokens.current().describe() + " closes nothing",
                    "remove it, or look for what is missing before it");
        }
        List<Warning> warnings = new ArrayList<>(tokens.warnings());
        warnings.sort(Comparator.comparingInt(warning -> warning.span().start()));
        String assign = Objects.requireNonNullElse(firstAssignSymbol, assignSymbols.getFirst());
        return new Program(commands, tokens.dialect(), assign, List.copyOf(warnings), false);
    }

    final List<Command> sequence() {
        List<Command> commands = new ArrayList<>();
        sequence(commands);
        return List.copyOf(commands);
    }

    final void sequence(List<Command> into) {
        while (!atEndOfSequence()) {
            command(into);
            while (tokens.at(";")) {
                tokens.advance();
            }
        }
    }

    final List<Command> block() {
        Token opener = tokens.open("{");
        List<Command> commands = sequence();
        tokens.close("}", opener);
        return commands;
    }

    /** A keyword is not reserved: where it is assigned to, it is a variable. */
    final boolean atKeyword(String word) {
        return tokens.at(word) && !atAssignment();
    }

    final boolean acceptKeyword(String word) {
        return atKeyword(word) && tokens.accept(word);
    }

    private boolean atAssignment() {
        Token next = tokens.afterPlace(tokens.current());
        if (next.is("++") || next.is("--")) {
            Token end = tokens.after(next);
            return end.is(";") || end.is("}") || end.is(")") || end.kind() == Kind.END;
        }
        return next.isAny(assignSymbols);
    }

    final boolean atAssignSymbol() {
        return tokens.current().isAny(assignSymbols);
    }

    /** The assignment symbol and the expression after it. */
    final Expr assignedValue() {
        if (!atAssignSymbol()) {
            throw tokens.expected("`" + assignSymbols.getFirst() + "`");
        }
        Token symbol = tokens.advance();
        firstAssignSymbol = Objects.requireNonNullElse(firstAssignSymbol, symbol.text());
        return expressions.expression();
    }

    /** The place that a command starts with. */
    final Expr.Place target() {
        if (tokens.current().kind() != Kind.NAME || atKeyword("else")) {
            throw tokens.expected("a command");
        }
        return expressions.place();
    }

    final Command assignment() {
        Token first = tokens.current();
        return new Command.Assign(target(), assignedValue(), tokens.since(first));
    }

    final Command assignmentOrIncrement() {
        Token first = tokens.current();
        Expr.Place target = target();
        if (tokens.at("++") || tokens.at("--")) {
            return new Command.Increment(target, tokens.advance().is("++"), tokens.since(first));
        }
        return new Command.Assign(target, assignedValue(), tokens.since(first));
    }

    final Command skipOrAssignment() {
        return atKeyword("skip") ? new Command.Skip(tokens.advance().span()) : assignment();
    }

    final void semicolon() {
        if (!tokens.accept(";")) {
            throw tokens.missingSemicolon();
        }
    }

    /** An {@code else} that holds nothing but an {@code if} adds its arms, so each chain has one tree. */
    final Command conditional(List<Command.Arm> arms, List<Command> otherwise) {
        Span span = arms.getFirst().span().to(tokens.previous().span());
        if (otherwise.size() == 1 && otherwise.getFirst() instanceof Command.If inner) {
            return new Command.If(
                    Stream.concat(arms.stream(), inner.arms().stream()).toList(), inner.otherwise(), span);
        }
        return new Command.If(List.copyOf(arms), otherwise, span);
    }
}
