package org.implang.parser;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.implang.parser.Token.Kind;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Notation;
import org.implang.syntax.Operator;
import org.implang.syntax.Program;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** What the grammars of commands share. A subclass says what a command is, and where a sequence of them ends. */
abstract class Grammar {
    /** Why a text is being parsed. Only {@code RECOVER} goes on after an error. */
    enum Mode {
        ASKED,
        DETECT,
        RECOVER
    }

    /** See {@link Tokens#noteAddition}. */
    record Parsed(Program program, boolean usesAdditions) {}

    final Tokens tokens;
    final ExpressionParser expressions;
    final List<Definition> functions = new ArrayList<>();
    private final List<String> assignSymbols;
    private @Nullable String firstAssignSymbol;
    private @Nullable Recovery recovery;

    Grammar(SourceText text, Dialect dialect) {
        this.tokens = new Tokens(text, dialect);
        this.expressions = new ExpressionParser(tokens);
        this.assignSymbols = Notation.of(dialect).assignSymbols();
    }

    static Parsed parse(SourceText text, Dialect dialect, Mode mode) {
        return guardStack(dialect, () -> switch (dialect) {
            case IMP -> new ImpGrammar(text).program(mode);
            case IMPURE -> new ImpureGrammar(text).program(mode);
            case EOLI -> new EoliGrammar(text).program(mode);
            case RCL -> new RclGrammar(text).program(mode);
            case FDINT -> new FdintGrammar(text).program(mode);
            case WHILE -> WhileGrammar.parse(text, mode);
        });
    }

    /** The nesting limit fits an ordinary stack, but a host may call from a thread that has little left. */
    static <T> T guardStack(Dialect dialect, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (StackOverflowError _) {
            throw SyntaxException.ofWholeText("the program is nested too deeply for this thread's stack", dialect);
        }
    }

    /** Reads one command, with the semicolon that it needs. {@code int a, b;} adds two to the list. */
    abstract void command(List<Command> into);

    boolean atEndOfSequence() {
        return tokens.atEnd() || tokens.at("}");
    }

    final Parsed program(Mode mode) {
        recovery = mode == Mode.RECOVER ? new Recovery(tokens) : null;
        List<Command> commands = new ArrayList<>();
        try {
            for (sequence(commands); !tokens.atEnd(); sequence(commands)) {
                report(tokens.error(
                                tokens.current().describe() + " closes nothing",
                                "remove it, or look for what is missing before it")
                        .of(SyntaxException.Extent.NESTING));
                do {
                    tokens.advance();
                } while (tokens.at(";"));
            }
        } catch (SyntaxException last) {
            if (recovery == null) {
                throw last;
            }
        }
        String assign = Objects.requireNonNullElse(firstAssignSymbol, assignSymbols.getFirst());
        return new Parsed(
                new Program(
                        List.copyOf(functions),
                        Collections.unmodifiableList(commands),
                        tokens.dialect(),
                        mode == Mode.DETECT,
                        assign,
                        tokens.comments(),
                        tokens.warnings(),
                        recovery == null ? List.of() : recovery.errors()),
                tokens.usesAdditions());
    }

    /** Throws an error, unless this parse goes on after errors. */
    final void report(SyntaxException error) {
        if (recovery == null) {
            throw error;
        }
        recovery.note(error);
    }

    /** Reads the block of a faulty command. */
    void strayBlock() {
        block();
    }

    final List<Command> sequence() {
        List<Command> commands = new ArrayList<>();
        sequence(commands);
        return List.copyOf(commands);
    }

    final void sequence(List<Command> into) {
        while (!atEndOfSequence()) {
            Token first = tokens.current();
            int depth = tokens.depth();
            try {
                command(into);
            } catch (SyntaxException error) {
                recover(error, first, depth);
            }
            while (tokens.at(";")) {
                tokens.advance();
            }
        }
    }

    private void recover(SyntaxException error, Token first, int depth) {
        report(error);
        tokens.returnTo(depth);
        expressions.reset();
        try {
            Objects.requireNonNull(recovery).skip(first, this::strayBlock);
        } catch (SyntaxException inBlock) {
            report(inBlock);
            tokens.returnTo(depth);
        }
    }

    final List<Command> block() {
        Token opener = tokens.open("{");
        List<Command> commands = sequence();
        if (!tokens.accept("}")) {
            throw misnested(tokens.unclosed("`}`", opener));
        }
        tokens.ascend();
        return commands;
    }

    /** An error that a lost closing brace would explain. */
    final SyntaxException misnested(SyntaxException error) {
        return LostBrace.blame(error, tokens.source()).of(SyntaxException.Extent.NESTING);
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
        return next.isAny(assignSymbols) || (tokens.dialect() == Dialect.IMP && tokens.startsUpdate(next));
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
        return expressions.whole();
    }

    /** The place that a command starts with. */
    final Expr.Place target() {
        if (atKeyword("else")) {
            throw misnested(tokens.expected("a command"));
        } else if (tokens.current().kind() != Kind.NAME) {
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
        } else if (tokens.dialect() == Dialect.IMP && tokens.startsUpdate(tokens.current())) {
            tokens.noteAddition();
            Operator operator = Objects.requireNonNull(
                    Notation.of(Dialect.IMP).operator(tokens.advance().text()));
            tokens.expect("=");
            return new Command.Update(target, operator, expressions.expression(), tokens.since(first));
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
