package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.implang.parser.hints.Unsupported;
import org.implang.parser.lexer.Piece;
import org.implang.parser.lexer.Release;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Keywords;
import org.implang.syntax.Operator;
import org.implang.syntax.Options;
import org.implang.syntax.Signature;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.Type;
import org.implang.syntax.Wanted;
import org.jspecify.annotations.Nullable;

/** The IMP of textbooks and courses, in its two styles: a body is one command, or runs up to a closing word. */
final class WhileGrammar extends Grammar {
    /**
     * What must be known of the whole text before it is read.
     *
     * @param notesAnyway whether braces may hold a note though the text has no {@code :=}
     */
    private record Style(
            boolean closingWords,
            boolean notesAnyway,
            Options options,
            Supplier<Signs> signs,
            Map<String, Signature> procedures) {}

    private final Style style;
    private final Notes notes;
    private final Procedures procedures;
    private boolean sawClosingWord;
    private final GuardedCommands guarded = new GuardedCommands(this);

    /** Whether the text has a word that no slip in {@code imp} explains, such as {@code then}. */
    private boolean sawOwnWord;

    /** Where the last closing word or note ends. No separator need follow one. */
    private int closedAt = -1;

    /** Where the first arm ends of the last {@code if} that has no {@code else}. */
    private int lacksElseAt = -1;

    private WhileGrammar(SourceText text, Style style) {
        super(text, Dialect.WHILE);
        this.style = style;
        this.notes = new Notes(tokens, expressions);
        this.procedures = new Procedures(this, style.procedures());
    }

    /** In a text with no {@code :=}, <code>{ x = 1 }</code> is a command, unless the text parses only with notes. */
    static Parsed parse(SourceText text, Options options, Mode mode) {
        if (options.dialect() != Dialect.WHILE
                || text.text().contains(":=")
                || !text.text().contains("{")) {
            return parse(text, options, mode, false);
        }
        Mode strict = mode == Mode.RECOVER ? Mode.ASKED : mode;
        try {
            return parse(text, options, strict, false);
        } catch (SyntaxException asCommands) {
            try {
                return parse(text, options, strict, true);
            } catch (SyntaxException asNotes) {
                return parse(text, options, mode, asNotes.reach() > asCommands.reach());
            }
        }
    }

    /**
     * Only a parse can tell a {@code #} comment from a comparison, so no scan can say whether the text has a closing
     * word. But a text can fit only one style, unless it has no body at all: the scan merely chooses between two errors.
     */
    private static Parsed parse(SourceText text, Options options, Mode mode, boolean notesAnyway) {
        Supplier<Signs> signs = Signs.lazily(text);
        Style single = new Style(false, notesAnyway, options, signs, Map.of());
        Style closing = new Style(true, notesAnyway, options, signs, Map.of());
        Mode strict = mode == Mode.RECOVER ? Mode.ASKED : mode;
        try {
            return new WhileGrammar(text, single).whole(strict);
        } catch (SyntaxException open) {
            WhileGrammar closed = new WhileGrammar(text, closing);
            try {
                return closed.whole(strict);
            } catch (SyntaxException error) {
                boolean closingWords = signs.get().hasSpareClosingWord()
                        || (closed.sawClosingWord && !signs.get().hasBlockWord());
                if (mode == Mode.RECOVER) {
                    return new WhileGrammar(text, closingWords ? closing : single).whole(mode);
                }
                throw closingWords ? error : open;
            }
        }
    }

    /** Which of a call's arguments are results shows only in a definition, which may come later. So a text with one is read twice. */
    private Parsed whole(Mode mode) {
        Parsed parsed = program(mode);
        if (style.notesAnyway() && spellings.containsKey(":=")) {
            Command.walk(parsed.program().commands(), this::refuseIfAmbiguous);
        }
        Map<String, Signature> known = functions.stream()
                .collect(Collectors.toMap(Definition::name, Definition::signature, (first, _) -> first));
        return known.isEmpty()
                ? parsed
                : new WhileGrammar(
                                tokens.source(),
                                new Style(
                                        style.closingWords(),
                                        style.notesAnyway(),
                                        style.options(),
                                        style.signs(),
                                        known))
                        .program(mode);
    }

    private void refuseIfAmbiguous(Command command) {
        if (command instanceof Command.Note(Expr.Operation formula, Span span)
                && formula.operators().getFirst() == Operator.EQUAL
                && formula.operands().getFirst() instanceof Expr.Variable) {
            report(tokens.errorAt(span, "this could be a note or an assignment", "write each assignment with `:=`"));
        }
    }

    /** Otherwise a slip in {@code imp}, such as a lost semicolon, would make a text this dialect's. */
    @Override
    boolean isPlausible() {
        return tokens.release() == Release.FIRST || sawOwnWord || ":=".equals(spellings.get(":="));
    }

    /** The usual spelling of the keyword here. It is empty for anything else, such as a variable of that name. */
    String word() {
        Token token = tokens.current();
        if (token.kind() != Kind.NAME) {
            return token.kind() != Kind.SYMBOL ? "" : token.isAny(Keywords.CLOSING) ? "end" : token.text();
        }
        String usual = Keywords.OF_COURSES.get(token.text().toLowerCase(Locale.ROOT));
        if (usual == null) {
            return "";
        }
        Token next = tokens.after(token);
        return next.is(":=")
                        || next.is("=")
                        || next.is("++")
                        || tokens.startsUpdate(next)
                        || (next.is("(") && style.procedures().containsKey(token.text()))
                ? ""
                : usual;
    }

    boolean acceptWord(String usual) {
        if (!word().equals(usual)) {
            return false;
        }
        if (tokens.current().kind() == Kind.NAME) {
            tokens.noteAddition();
        }
        tokens.advance();
        return true;
    }

    private void expectWord(String usual) {
        if (!acceptWord(usual)) {
            throw tokens.expectedWord(usual);
        }
        sawOwnWord |= usual.equals("then") || usual.equals("do");
    }

    @Override
    boolean atAssignSymbol() {
        if (tokens.at("=") && !style.signs().get().hasColonEquals()) {
            tokens.noteAddition();
            return true;
        }
        return super.atAssignSymbol();
    }

    @Override
    boolean atEndOfSequence() {
        return super.atEndOfSequence()
                || tokens.at(")")
                || tokens.at("else")
                || word().equals("end")
                || word().equals("until")
                || guarded.atNextArm();
    }

    @Override
    void command(List<Command> into) {
        try {
            Token first = tokens.current();
            int before = into.size() + functions.size();
            if (notes(into) || (tokens.previous().kind() == Kind.END && heading())) {
                return;
            }
            int start = into.size();
            boolean bracketed = atGroup();
            single(into);
            List<Command> own = into.subList(start, into.size());
            if (!joinWord().isEmpty()) {
                sawOwnWord |= !tokens.previous().is("}");
                replace(own, joined(first, List.copyOf(own), this::branch));
            } else if (bracketed) {
                if (own.size() > 1) {
                    groups.add(own.getFirst().span().to(own.getLast().span()));
                }
                if (Command.declares(own)) {
                    replace(own, new Command.Group(List.copyOf(own), tokens.since(first)));
                }
            }
            if (into.size() + functions.size() == before) {
                into.add(new Command.Skip(tokens.since(first)));
            }
            separator(into);
        } catch (SyntaxException error) {
            throw Unsupported.named(notes.explain(error), tokens);
        }
    }

    private static void replace(List<Command> commands, Command whole) {
        commands.clear();
        commands.add(whole);
    }

    /** Skips {@code program NAME;}. */
    private boolean heading() {
        if (!tokens.atWord("program") || tokens.after(tokens.current()).kind() != Kind.NAME) {
            return false;
        }
        tokens.noteAddition(Release.THIRD);
        tokens.advance();
        tokens.advance();
        sawOwnWord = true;
        return true;
    }

    @Override
    String joinWord() {
        if (tokens.at("or") || (guarded.atBox() && !guarded.atNextArm() && CommandStarts.followsBox(tokens))) {
            return "or";
        }
        // After a line break, `par` may also be a variable or a procedure.
        return tokens.at("||")
                        || (tokens.atWord("par")
                                && (!tokens.atNewLine() || wordOfChoice().equals("par")))
                ? "par"
                : "";
    }

    private List<Command> branch() {
        List<Command> commands = new ArrayList<>();
        single(commands);
        return List.copyOf(commands);
    }

    /** The word here, in lower case, if it is one of choice or concurrency and names no variable or procedure. */
    private String wordOfChoice() {
        Token token = tokens.current();
        String word = token.kind() == Kind.NAME ? token.text().toLowerCase(Locale.ROOT) : "";
        if (!CommandStarts.SIMPLE.contains(word) && !Keywords.OF_CHOICE.contains(word)) {
            return "";
        }
        Token next = tokens.after(token);
        return CommandStarts.changesVariable(next, tokens)
                        || (next.is("(") && style.signs().get().defines(token.text()))
                ? ""
                : word;
    }

    /** Takes the word that ends a guarded command. */
    void close(String word, Token opener) {
        if (!tokens.accept(word)) {
            throw tokens.unclosed("`[]` or `" + word + "`", opener).of(SyntaxException.Extent.NESTING);
        }
        sawOwnWord = true;
        closedAt = tokens.previous().span().end();
    }

    private void separator(List<Command> into) {
        if (atEndOfSequence() || tokens.previous().span().end() == closedAt || tokens.accept(";") || notes(into)) {
            return;
        }
        if (!tokens.previous().is("}") && !tokens.atNewLine()) {
            throw tokens.previous().span().end() == lacksElseAt
                    ? tokens.expectedWord("else")
                    : tokens.missingSemicolon();
        }
        tokens.noteAddition();
    }

    private boolean notes(List<Command> into) {
        boolean any = false;
        while (tokens.at("{")
                && notes.mayStart()
                && (style.notesAnyway() || style.signs().get().hasColonEquals() || hidesColonEquals())
                && notes.read(into)) {
            any = true;
            closedAt = tokens.previous().span().end();
        }
        return any;
    }

    /** The scan for signs takes the {@code #} of {@code while x # 0 do x := 1} for a comment. */
    private boolean hidesColonEquals() {
        return tokens.source().text().contains("#") && tokens.source().text().contains(":=");
    }

    /** One command, without the separator after it. A group adds its commands to the list. */
    private void single(List<Command> into) {
        Token first = tokens.startCommand();
        switch (word()) {
            case "{", "(" -> group(into);
            case "begin" -> into.addAll(blockAfter("begin"));
            case "if" -> into.add(choice(first));
            case "do" -> into.add(guarded.loop());
            case "while" -> {
                tokens.advance();
                Expr condition = expressions.condition();
                List<Command> clauses = new Clauses(this, tokens).ofTextbookLoop();
                List<Command> body = tokens.at("{") ? braces() : loopBody(first);
                into.add(new Command.Loop(List.of(), condition, List.of(), clauses, body, tokens.since(first)));
            }
            case "repeat" -> into.add(repeat(first));
            case "for" -> into.add(forLoop(first));
            case "procedure" -> procedures.definition();
            case "let" -> into.add(let(first, declarator(first)));
            case "int" -> declarations(first, into);
            default -> into.add(simple(first));
        }
    }

    private Command simple(Token first) {
        String word = word();
        String ofChoice = wordOfChoice();
        if (CommandStarts.SIMPLE.contains(ofChoice)) {
            return simpleOfChoice(ofChoice);
        } else if (ofChoice.equals("atomic")) {
            tokens.noteAddition(Release.THIRD);
            tokens.advance();
            return new Command.Atomic(one(), tokens.since(first));
        } else if (ofChoice.equals("par") && !tokens.after(first).is("(")) {
            throw tokens.error(
                    "`par` joins two commands, and none stands before it",
                    tokens.previous().is(";") ? "remove the `;` before it" : null);
        } else if (word.equals("print") || word.equals("read")) {
            if (tokens.after(first).is(":=")) {
                throw tokens.error("`read` is a keyword, and cannot be a variable", "choose another name");
            }
            tokens.noteAddition();
            spellings.putIfAbsent(word, tokens.advance().text());
            return word.equals("print")
                    ? new Command.Print(expressions.endingCommand(false, this::items), tokens.since(first))
                    : new Command.Read(places(), tokens.since(first));
        } else if (first.kind() == Kind.NAME
                && tokens.mayOpenNext()
                && tokens.after(first).is("(")) {
            return procedures.call();
        }
        Command command = tokens.at("skip") ? skipOrAssignment() : assignmentOrIncrement();
        if (command instanceof Command.Increment) {
            tokens.noteAddition();
        }
        return command;
    }

    private void group(List<Command> into) {
        Token opener = tokens.open(tokens.current().text());
        guarded.outsideArm(() -> sequence(into));
        String closer = opener.is("{") ? "}" : ")";
        if (!tokens.accept(closer)) {
            throw misnested(tokens.unclosed("`" + closer + "`", opener));
        }
        tokens.ascend();
    }

    /** A body in braces, with no {@code then} or {@code do} before it. It has no closing word in either style. */
    private List<Command> braces() {
        tokens.noteAddition();
        List<Command> commands = new ArrayList<>();
        group(commands);
        return List.copyOf(commands);
    }

    /** The commands from a word such as {@code begin} to its {@code end}. */
    List<Command> blockAfter(String word) {
        Token opener = tokens.current();
        expectWord(word);
        List<Command> commands = nested();
        if (!tokens.accept("end")) {
            throw tokens.unclosed("`end`", opener).of(SyntaxException.Extent.NESTING);
        }
        closedAt = tokens.previous().span().end();
        return commands;
    }

    /** Commands that a word closes. */
    private List<Command> nested() {
        List<Command> commands = new ArrayList<>();
        guarded.outsideArm(() -> commands.addAll(deeper()));
        return List.copyOf(commands);
    }

    List<Command> deeper() {
        tokens.descend();
        List<Command> commands = sequence();
        tokens.ascend();
        return commands;
    }

    private Command.Declare declarator(Token first) {
        tokens.noteAddition();
        Token before = tokens.advance();
        Token start = before.is(",") ? tokens.current() : first;
        return new Command.Declare(
                Type.INT, expressions.variable(), atAssignSymbol() ? assignedValue() : null, tokens.since(start));
    }

    private void declarations(Token first, List<Command> into) {
        Command.Declare declare = declarator(first);
        if (word().equals("in")) {
            into.add(let(first, declare));
            return;
        }
        spellings.putIfAbsent("int", first.text());
        into.add(declare);
        while (tokens.at(",")) {
            into.add(declarator(first));
        }
    }

    private Command let(Token first, Command.Declare binding) {
        spellings.putIfAbsent("let", first.text());
        return new Command.Let(binding.variable(), number(binding.initial()), blockAfter("in"), tokens.since(first));
    }

    private Expr number(Expr expr) {
        if (Wanted.evident(expr) == Type.BOOL) {
            throw tokens.errorAt(
                    expr.span(),
                    "this must be a number, and is a condition",
                    "in this dialect a variable holds only integers");
        }
        return expr;
    }

    private Command repeat(Token first) {
        expectWord("repeat");
        List<Command> body = nested();
        if (!acceptWord("until")) {
            throw tokens.unclosed("`until`", first).of(SyntaxException.Extent.NESTING);
        }
        return new Command.Repeat(body, expressions.endingCommand(false, expressions::condition), tokens.since(first));
    }

    private Command forLoop(Token first) {
        expectWord("for");
        if (!tokens.at("(")) {
            Expr.Variable counter = expressions.variable();
            Expr from = number(assignedValue());
            expectWord("to");
            return new Command.Count(
                    counter, from, number(expressions.expression()), loopBody(first), tokens.since(first));
        }
        Token opener = tokens.open("(");
        Command start = word().equals("int") ? declarator(tokens.current()) : simple(tokens.current());
        semicolon();
        Expr condition = expressions.condition();
        semicolon();
        Command step = simple(tokens.current());
        tokens.close(")", opener);
        List<Command> body = tokens.at("{") ? braces() : tokens.at("do") ? loopBody(first) : closed(first, body());
        return new Command.Loop(List.of(start), condition, List.of(step), body, tokens.since(first));
    }

    private List<Command> loopBody(Token first) {
        expectWord("do");
        return closed(first, body());
    }

    private Command choice(Token first) {
        List<Command.Arm> arms = new ArrayList<>();
        boolean braced;
        boolean hasElse;
        do {
            Token word = tokens.advance();
            Expr condition = expressions.condition();
            if (guarded.atArrow()) {
                Command whole = guarded.rest(word, condition);
                return arms.isEmpty() ? whole : conditional(arms, List.of(whole));
            }
            braced = tokens.at("{");
            if (!braced) {
                expectWord("then");
            }
            arms.add(new Command.Arm(condition, braced ? braces() : body(), tokens.since(word)));
            hasElse = acceptElse(braced);
        } while (hasElse && tokens.at("if") && (braced || !style.closingWords()));
        lacksElseAt = hasElse ? lacksElseAt : tokens.previous().span().end();
        List<Command> otherwise = !hasElse ? List.of() : braced && style.closingWords() ? one() : body();
        return conditional(arms, braced ? otherwise : closed(first, otherwise));
    }

    private boolean acceptElse(boolean afterBraces) {
        if (tokens.at(";") && tokens.after(tokens.current()).is("else") && !(afterBraces && style.closingWords())) {
            tokens.advance();
        }
        return tokens.accept("else");
    }

    private List<Command> body() {
        if (style.closingWords()) {
            return nested();
        }
        List<Command> commands = new ArrayList<>();
        if (notesOfBody(commands) && (atEndOfSequence() || tokens.at(";"))) {
            return List.copyOf(commands);
        }
        commands.addAll(
                style.options().bodies() == Options.Bodies.GREEDY && !atGroup() && !atEndOfSequence()
                        ? deeper()
                        : one());
        // Any other note after a body is about the whole command.
        commands.addAll(
                Objects.requireNonNullElse(tokens.at("{") ? tokens.attempt(this::notesBeforeElse) : null, List.of()));
        return List.copyOf(commands);
    }

    private boolean notesOfBody(List<Command> into) {
        tokens.mark(Piece.Kind.INDENT);
        boolean any = notes(into);
        tokens.mark(Piece.Kind.OUTDENT);
        return any;
    }

    private @Nullable List<Command> notesBeforeElse() {
        List<Command> found = new ArrayList<>();
        return notesOfBody(found)
                        && (tokens.at("else")
                                || (tokens.at(";")
                                        && tokens.after(tokens.current()).is("else")))
                ? found
                : null;
    }

    private boolean atGroup() {
        return tokens.at("{") || tokens.at("(") || word().equals("begin");
    }

    private List<Command> one() {
        List<Command> commands = new ArrayList<>();
        // A group's bracket counts as the level.
        if (atGroup()) {
            single(commands);
        } else {
            bare(() -> single(commands));
        }
        return List.copyOf(commands);
    }

    /** Takes the closing word after a body, in the style that has them. */
    private List<Command> closed(Token opener, List<Command> body) {
        if (style.closingWords()) {
            if (!acceptWord("end")) {
                throw tokens.unclosed(opener.is("if") ? "`end` or `fi`" : "`end`, `od` or `done`", opener)
                        .of(SyntaxException.Extent.NESTING);
            }
            sawClosingWord = true;
            closedAt = tokens.previous().span().end();
        }
        return body;
    }
}
