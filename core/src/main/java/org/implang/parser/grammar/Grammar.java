package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.implang.parser.hints.Hints;
import org.implang.parser.hints.LostBrace;
import org.implang.parser.hints.Recovery;
import org.implang.parser.hints.Unsupported;
import org.implang.parser.lexer.Piece;
import org.implang.parser.lexer.Release;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Item;
import org.implang.syntax.Notation;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.syntax.Role;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.SyntaxTree;
import org.jspecify.annotations.Nullable;

/** What the grammars of commands share. A subclass says what a command is, and where a sequence of them ends. */
public abstract class Grammar {
    /** Why a text is being parsed. Only {@code RECOVER} goes on after an error. */
    public enum Mode {
        ASKED,
        DETECT,
        RECOVER,
        FORMAT
    }

    /**
     * What a grammar made of a text.
     *
     * @param release see {@link Tokens#release}
     * @param plausible whether detection may take the text for this dialect
     */
    public record Parsed(SyntaxTree program, Release release, boolean plausible, List<Piece> pieces) {}

    final Tokens tokens;
    final ExpressionParser expressions;
    final List<Definition> functions = new ArrayList<>();
    private final List<String> assignSymbols;
    /** See {@link SyntaxTree#spellings}. */
    final Map<String, String> spellings = new HashMap<>();

    /** See {@link SyntaxTree#groups}. */
    final List<Span> groups = new ArrayList<>();

    private @Nullable Recovery recovery;

    Grammar(SourceText text, Dialect dialect) {
        this.tokens = tokensOf(text, dialect);
        this.expressions = new ExpressionParser(tokens);
        this.assignSymbols = Notation.of(dialect).assignSymbols();
    }

    public static Parsed parse(SourceText text, Dialect dialect, Options options, Mode mode) {
        return guardStack(dialect, () -> switch (dialect) {
            case IMP -> new ImpGrammar(text).program(mode);
            case IMPURE -> new ImpureGrammar(text).program(mode);
            case EOLI -> new EoliGrammar(text).program(mode);
            case RCL -> new RclGrammar(text).program(mode);
            case FDINT -> new FdintGrammar(text).program(mode);
            case WHILE -> WhileGrammar.parse(text, options, mode);
        });
    }

    /** The nesting limit fits an ordinary stack, but a host may call from a thread that has little left. */
    public static <T> T guardStack(Dialect dialect, Supplier<T> parser) {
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
        if (mode == Mode.FORMAT) {
            tokens.keepPieces();
        }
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
            Concurrency.check(functions, commands, this);
        } catch (SyntaxException last) {
            if (recovery == null) {
                throw last;
            }
        }

        return new Parsed(
                new SyntaxTree(
                        List.copyOf(functions),
                        Collections.unmodifiableList(commands),
                        tokens.dialect(),
                        mode == Mode.DETECT,
                        Options.NONE,
                        Map.copyOf(spellings),
                        tokens.comments(),
                        List.copyOf(groups),
                        tokens.warnings(),
                        recovery == null ? List.of() : recovery.errors()),
                tokens.release(),
                isPlausible(),
                tokens.pieces());
    }

    boolean isPlausible() {
        return true;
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
        tokens.mark(Piece.Kind.INDENT);
        while (!atEndOfSequence()) {
            tokens.mark(Piece.Kind.COMMAND);
            Token first = tokens.current();
            int depth = tokens.depth();
            try {
                command(into);
            } catch (SyntaxException error) {
                recover(Unsupported.inAnyDialect(error, first, tokens), first, depth);
            }
            while (tokens.at(";")) {
                tokens.advance();
            }
        }
        tokens.mark(Piece.Kind.OUTDENT);
    }

    /** Reads a body of one command, which no bracket or word closes. */
    final void bare(Runnable reader) {
        tokens.descend();
        tokens.mark(Piece.Kind.INDENT);
        tokens.mark(Piece.Kind.COMMAND);
        reader.run();
        tokens.mark(Piece.Kind.OUTDENT);
        tokens.ascend();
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

    boolean atAssignSymbol() {
        return tokens.current().isAny(assignSymbols);
    }

    /** The assignment symbol and the expression after it. */
    final Expr assignedValue() {
        if (!atAssignSymbol()) {
            throw tokens.expected("`" + assignSymbols.getFirst() + "`");
        }
        Token symbol = tokens.advance();
        spellings.putIfAbsent(":=", symbol.text());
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
        } else if ((tokens.dialect() == Dialect.IMP || tokens.dialect() == Dialect.WHILE)
                && tokens.startsUpdate(tokens.current())) {
            Operator operator = Objects.requireNonNull(
                    Notation.of(Dialect.IMP).operator(tokens.advance().text()));
            tokens.noteAddition(operator.isBitwise() ? Release.THIRD : Release.SECOND);
            tokens.expect("=");
            return new Command.Update(target, operator, expressions.beforeJoin(), tokens.since(first));
        }
        return new Command.Assign(target, assignedValue(), tokens.since(first));
    }

    final Command skipOrAssignment() {
        return atKeyword("skip") ? new Command.Skip(tokens.advance().span()) : assignment();
    }

    /** One of the {@link CommandStarts#SIMPLE} commands, whose word stands here. */
    final Command simpleOfChoice(String word) {
        tokens.noteAddition(Release.THIRD);
        Token first = tokens.advance();
        return switch (word) {
            case "abort" -> new Command.Abort(first.span());
            case "halt" -> new Command.Halt(first.span());
            case "await" -> new Command.Await(expressions.beforeJoin(), tokens.since(first));
            case "havoc" -> new Command.Havoc(expressions.place(), expressions.rangeIfAny(), tokens.since(first));
            default ->
                new Command.Assert(
                        word.equals("assume") ? Role.ASSUME : Role.ASSERT,
                        expressions.beforeJoin(),
                        tokens.since(first));
        };
    }

    /** The word that joins two commands here, which is {@code or} or {@code par} however it is spelt, or else the empty text. */
    String joinWord() {
        return "";
    }

    /** Reads the further branches of a choice or a {@code par}, whose first has been read, and gives the whole. */
    final Command joined(Token first, List<Command> firstBranch, Supplier<List<Command>> branch) {
        tokens.noteAddition(Release.THIRD);
        String word = joinWord();
        List<List<Command>> branches = new ArrayList<>(List.of(firstBranch));
        while (!joinWord().isEmpty()) {
            if (!joinWord().equals(word)) {
                throw tokens.error(
                        "a choice and a `par` cannot be mixed without brackets",
                        "put brackets around the branches that belong together");
            } else if (tokens.advance().is("[")) {
                tokens.advance();
            }
            branches.add(branch.get());
        }
        return word.equals("or")
                ? new Command.Choice(List.copyOf(branches), tokens.since(first))
                : new Command.Parallel(List.copyOf(branches), tokens.since(first));
    }

    /** What {@code print} prints. */
    final List<Item> items() {
        return list(
                tokens.at("(") && holdsList(),
                () -> tokens.current().kind() == Kind.STRING
                        ? new Item.Text(
                                tokens.current().text(), tokens.advance().span())
                        : expressions.expression());
    }

    /** What {@code read} sets. */
    final List<Expr.Place> places() {
        return list(tokens.at("("), expressions::place);
    }

    /** Things with commas between them, which may all stand in one pair of parentheses. */
    private <T> List<T> list(boolean inParentheses, Supplier<T> reader) {
        Token opener = inParentheses ? tokens.open("(") : null;
        List<T> items = new ArrayList<>();
        do {
            items.add(reader.get());
        } while (expressions.comma());
        if (opener != null) {
            tokens.noteAddition();
            tokens.close(")", opener);
        }
        return List.copyOf(items);
    }

    /** Whether the parenthesis here holds what no expression does: a string, or a comma of its own. */
    private boolean holdsList() {
        int open = 1;
        for (Token token = tokens.after(tokens.current());
                open > 0 && !token.endsText() && !token.is(";");
                token = tokens.after(token)) {
            if (open == 1 && (token.is(",") || token.kind() == Kind.STRING)) {
                return true;
            }
            open += token.isOpener() ? 1 : token.isCloser() ? -1 : 0;
        }
        return false;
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

    public static Tokens tokensOf(SourceText text, Dialect dialect) {
        return new Tokens(
                text,
                dialect,
                new Hints((source, comment) ->
                        SwallowedOperand.endsCommand(source, comment) ? SwallowedOperand.hint(source, comment) : null));
    }
}
