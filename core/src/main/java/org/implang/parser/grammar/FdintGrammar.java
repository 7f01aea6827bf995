package org.implang.parser.grammar;

import java.util.List;
import java.util.function.Supplier;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.SourceText;
import org.implang.syntax.SyntaxException;

/** FDInt: {@code then} and {@code endif}, {@code do}, and a ternary that is a command. */
final class FdintGrammar extends Grammar {
    private static final String ENDIF = "endif";

    /** Whether the sequence being read is an arm with no parentheses, which a word ends. */
    private boolean inBareArm;

    FdintGrammar(SourceText text) {
        super(text, Dialect.FDINT);
    }

    @Override
    boolean atEndOfSequence() {
        return atClosingBracket() || tokens.at(":") || (inBareArm && (atKeyword("else") || atEndif()));
    }

    private boolean atClosingBracket() {
        return tokens.atEnd() || tokens.at("}") || tokens.at(")");
    }

    /** The next command may follow with no space, so any word that starts with it will do. */
    private boolean atEndif() {
        return tokens.current().kind() == Kind.NAME && tokens.current().text().startsWith(ENDIF);
    }

    @Override
    void command(List<Command> into) {
        Token first = tokens.startCommand();
        if (tokens.at("(")) {
            into.add(ternary(first));
        } else if (acceptKeyword("if")) {
            into.add(choice(first));
        } else if (acceptKeyword("while")) {
            Expr condition = expressions.condition();
            tokens.expect("do");
            into.add(Command.Loop.of(condition, within(false, this::block), tokens.since(first)));
        } else if (acceptKeyword("skip")) {
            into.add(new Command.Skip(first.span()));
        } else {
            into.add(assignment());
            if (!atClosingBracket()) {
                semicolon();
            }
        }
    }

    private Command ternary(Token first) {
        Expr condition = expressions.bracketed("(", ")");
        tokens.descend();
        tokens.expect("?");
        Command.Arm arm = new Command.Arm(condition, sequence(), tokens.since(first));
        tokens.expect(":");
        List<Command> otherwise = sequence();
        tokens.ascend();
        return conditional(List.of(arm), otherwise);
    }

    private Command choice(Token first) {
        Expr condition = expressions.condition();
        tokens.descend();
        tokens.expect("then");
        Command.Arm arm = new Command.Arm(condition, arm(), tokens.since(first));
        List<Command> otherwise = tokens.accept("else") ? arm() : List.of();
        if (!atEndif()) {
            throw tokens.unclosed("`endif`", first).of(SyntaxException.Extent.NESTING);
        }
        tokens.advanceBy(ENDIF.length());
        tokens.ascend();
        return conditional(List.of(arm), otherwise);
    }

    private List<Command> arm() {
        if (!tokens.at("(")) {
            return within(true, this::sequence);
        }
        Token opener = tokens.advance();
        List<Command> commands = within(false, this::sequence);
        if (!tokens.accept(")")) {
            throw tokens.unclosed("`)`", opener).of(SyntaxException.Extent.NESTING);
        }
        tokens.accept(";");
        return commands;
    }

    private List<Command> within(boolean bareArm, Supplier<List<Command>> reader) {
        boolean outer = inBareArm;
        inBareArm = bareArm;
        try {
            return reader.get();
        } finally {
            inBareArm = outer;
        }
    }
}
