package org.implang.parser.grammar;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.implang.parser.hints.Hints;
import org.implang.parser.lexer.Release;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.syntax.Command;
import org.implang.syntax.Definition;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Keywords;
import org.implang.syntax.Role;
import org.implang.syntax.Signature;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;
import org.implang.syntax.Type;
import org.jspecify.annotations.Nullable;

/** The default dialect. */
final class ImpGrammar extends BraceGrammar {
    private static final Set<String> CLAUSES = Set.of("requires", "ensures", "invariant", "decreases");

    private static final Set<String> BRANCH_STARTS = Set.of("{", "atomic", "if", "while", "for");

    private final Set<String> functionNames = new HashSet<>();
    private final Clauses clauses = new Clauses(this, tokens);

    private final Supplier<Signs> signs = Signs.lazily(tokens.source());

    private int loops;
    private boolean inFunction;

    ImpGrammar(SourceText text) {
        super(text, Dialect.IMP);
    }

    @Override
    void command(List<Command> into) {
        Token first = tokens.current();
        int start = into.size();
        unjoined(into);
        if (into.size() > start && tokens.previous().is("}") && !joinWord().isEmpty()) {
            into.add(joined(first, branchOf(into.removeLast()), this::branch));
        }
    }

    @Override
    String joinWord() {
        return tokens.at("or") || tokens.at("OR")
                ? "or"
                : tokens.at("par") && atBranch(tokens.after(tokens.current())) ? "par" : "";
    }

    private static boolean atBranch(Token token) {
        return token.isAny(BRANCH_STARTS);
    }

    private List<Command> branch() {
        if (!atBranch(tokens.current())) {
            throw tokens.error(
                    "expected `{`, found " + tokens.current().describe(), "each branch of a choice stands in braces");
        }
        List<Command> commands = new ArrayList<>();
        unjoined(commands);
        return branchOf(commands.getFirst());
    }

    private static List<Command> branchOf(Command command) {
        return command instanceof Command.Group group ? group.body() : List.of(command);
    }

    private void unjoined(List<Command> into) {
        if (tokens.current().kind() == Kind.NAME
                && !Keywords.ALL.contains(tokens.current().text())
                && !expressions.atCall()) {
            // Most commands are assignments, and need not be asked for each keyword in turn.
            tokens.startCommand();
            into.add(assignmentOrIncrement());
            endOfSimple();
        } else if (atKeyword("function") && tokens.after(tokens.current()).kind() == Kind.NAME) {
            function();
        } else if (tokens.at("{")
                || (tokens.at("atomic") && tokens.after(tokens.current()).is("{"))) {
            tokens.noteAddition(Release.THIRD);
            Token first = tokens.startCommand();
            into.add(
                    tokens.accept("atomic")
                            ? new Command.Atomic(block(), tokens.since(first))
                            : new Command.Group(block(), tokens.since(first)));
        } else if (!tokens.accept(";")) {
            super.command(into);
        }
    }

    private void function() {
        tokens.noteAddition();
        if (tokens.depth() > 0) {
            report(misnested(tokens.error("a function cannot be defined inside a block", "move it to the top level")));
        }
        Token first = tokens.startCommand();
        tokens.advance();
        Expr.Variable name = expressions.variable();
        if (Keywords.OF_IMP.contains(name.name()) || name.name().equals("len")) {
            report(tokens.errorAt(
                    name.span(),
                    "a function cannot be called `" + name.name() + "`",
                    "that word means something already"));
        } else if (!functionNames.add(name.name())) {
            report(tokens.errorAt(
                    name.span(), "there is already a function `" + name.name() + "`", "rename one of the two"));
        }
        Signature signature = new Signature(name.name(), parameters());
        List<Command> contract = clauses.ofFunction();
        List<Command> body = within(0, true, this::block);
        functions.add(new Definition(signature, contract, body, tokens.since(first)));
    }

    private List<Signature.Parameter> parameters() {
        Map<String, Signature.Parameter> parameters = new LinkedHashMap<>();
        Token opener = tokens.open("(");
        if (!tokens.at(")")) {
            do {
                Token next = tokens.after(tokens.current());
                Type type = atType() && !next.is(",") && !next.is(")") ? dimensions(type(), null) : null;
                boolean byReference = tokens.accept("&");
                Expr.Variable name = expressions.variable();
                if (parameters.put(name.name(), new Signature.Parameter(type, byReference, name.name(), name.span()))
                        != null) {
                    throw tokens.errorAt(
                            name.span(), "there is already a parameter `" + name.name() + "`", "rename one of the two");
                }
            } while (tokens.accept(","));
        }
        tokens.close(")", opener);
        return List.copyOf(parameters.values());
    }

    private List<Command> within(int loopsAround, boolean function, Supplier<List<Command>> reader) {
        int outerLoops = loops;
        boolean outerFunction = inFunction;
        loops = loopsAround;
        inFunction = function;
        try {
            return reader.get();
        } finally {
            loops = outerLoops;
            inFunction = outerFunction;
        }
    }

    @Override
    Command loop(Token first, List<Command> start, Expr condition, List<Command> step) {
        List<Command> contract = clauses.ofLoop();
        return new Command.Loop(
                start,
                condition,
                step,
                contract,
                within(loops + 1, inFunction, contract.isEmpty() ? this::body : this::block),
                tokens.since(first));
    }

    @Override
    void strayBlock() {
        within(1, true, this::block);
    }

    @Override
    void forStart(List<Command> into) {
        clause(into);
    }

    @Override
    void forStep(List<Command> into) {
        clause(into);
        tokens.accept(";");
    }

    private void clause(List<Command> into) {
        simple(into);
        if (into.getLast() instanceof Command.Simple jump
                && (jump instanceof Command.Break
                        || jump instanceof Command.Continue
                        || jump instanceof Command.Return)) {
            throw tokens.errorAt(jump.span(), "a jump cannot stand in the header of a `for`", "put it in the body");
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
            Command added = addition(first);
            into.add(added != null ? added : assignmentOrIncrement());
        }
    }

    /** The simple commands that came after the first release. */
    private @Nullable Command addition(Token first) {
        Command command;
        if (acceptKeyword("read")) {
            command = new Command.Read(places(), tokens.since(first));
        } else if (acceptKeyword("assume")) {
            command = new Command.Assert(Role.ASSUME, expressions.expression(), tokens.since(first));
        } else if (first.isAny(CLAUSES)
                && atKeyword(first.text())
                && !expressions.atCall()
                && tokens.after(first).kind() != Kind.SYMBOL) {
            throw tokens.error(
                    first.describe() + " is a clause, and no command",
                    "put it before the `{` of its "
                            + (first.is("invariant")
                                    ? "loop"
                                    : first.is("decreases") ? "loop or function" : "function"));
        } else if (atSimpleOfChoice()) {
            command = simpleOfChoice(first.text());
        } else if (tokens.at("par") && atKeyword("par") && !expressions.atCall()) {
            throw tokens.error("`par` joins blocks", "write `{ ... } par { ... }`, with no `;` before `par`");
        } else if (acceptKeyword("return")) {
            requireInside(inFunction, "a function");
            command = new Command.Return(
                    tokens.at(";") || atEndOfSequence() ? null : expressions.whole(), tokens.since(first));
        } else if (acceptKeyword("break") || acceptKeyword("continue")) {
            requireInside(loops > 0, "a loop");
            command = first.is("break") ? new Command.Break(first.span()) : new Command.Continue(first.span());
        } else if (expressions.atCall() && !first.is("else") && !first.is("len")) {
            command = new Command.Invoke(expressions.call(true), tokens.since(first));
        } else {
            return null;
        }
        tokens.noteAddition();
        return command;
    }

    /** {@code await(b);} is a call if the text defines such a function, or has no branch that could wait. */
    private boolean atSimpleOfChoice() {
        Token word = tokens.current();
        if (!word.isAny(CommandStarts.SIMPLE) || !atKeyword(word.text())) {
            return false;
        } else if (!expressions.atCall()) {
            return true;
        }
        return word.is("await")
                && !signs.get().defines("await")
                && (signs.get().hasBranches()
                        || !tokens.afterBrackets(tokens.after(word)).is(";"));
    }

    private void requireInside(boolean inside, String what) {
        if (!inside) {
            Token word = tokens.previous();
            report(tokens.errorAt(
                            word.span(),
                            word.describe() + " is not inside " + what,
                            word.is("return")
                                    ? "a program's result is its final memory; to show a value, use `print`"
                                    : null)
                    .of(SyntaxException.Extent.NESTING));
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
        bare(() -> unjoined(commands));
        return List.copyOf(commands);
    }
}
