package org.implang.parser;

import java.util.ArrayList;
import java.util.List;
import org.implang.syntax.Command;
import org.implang.syntax.Dialect;
import org.implang.syntax.Expr;
import org.implang.syntax.Keywords;
import org.implang.syntax.SourceText;

/** The IMP of the textbooks, in its two styles: a body is one command, or runs up to a closing word. */
final class WhileGrammar extends Grammar {

    private final boolean closingWords;
    private boolean sawClosingWord;

    private WhileGrammar(SourceText text, boolean closingWords) {
        super(text, Dialect.WHILE);
        this.closingWords = closingWords;
    }

    /**
     * Only a parse can tell a {@code #} comment from a comparison, so no scan can say whether the text has a closing
     * word. But a text can fit only one style, unless it has no body at all: the scan merely chooses between two errors.
     */
    static Parsed parse(SourceText text, Mode mode) {
        Mode strict = mode == Mode.RECOVER ? Mode.ASKED : mode;
        try {
            return new WhileGrammar(text, false).program(strict);
        } catch (SyntaxException open) {
            WhileGrammar closed = new WhileGrammar(text, true);
            try {
                return closed.program(strict);
            } catch (SyntaxException error) {
                boolean closingWords = closed.sawClosingWord || closed.hasClosingWordAhead();
                if (mode == Mode.RECOVER) {
                    return new WhileGrammar(text, closingWords).program(mode);
                }
                throw closingWords ? error : open;
            }
        }
    }

    private boolean hasClosingWordAhead() {
        Token token = tokens.current();
        while (!token.endsText() && !token.isAny(Keywords.CLOSING)) {
            token = tokens.after(token);
        }
        return token.isAny(Keywords.CLOSING);
    }

    @Override
    boolean atEndOfSequence() {
        return super.atEndOfSequence()
                || tokens.at(")")
                || tokens.at("else")
                || tokens.current().isAny(Keywords.CLOSING);
    }

    @Override
    void command(List<Command> into) {
        Token first = tokens.current();
        int before = into.size();
        single(into);
        if (into.size() == before) {
            into.add(new Command.Skip(tokens.since(first)));
        }
        if (!atEndOfSequence() && !tokens.previous().isAny(Keywords.CLOSING)) {
            semicolon();
        }
    }

    /** One command, without the semicolon after it. A group adds its commands to the list. */
    private void single(List<Command> into) {
        Token first = tokens.startCommand();
        if (tokens.at("{") || tokens.at("(")) {
            tokens.open(first.text());
            sequence(into);
            String closer = first.is("{") ? "}" : ")";
            if (!tokens.accept(closer)) {
                throw misnested(tokens.unclosed("`" + closer + "`", first));
            }
            tokens.ascend();
        } else if (tokens.at("if")) {
            into.add(choice(first));
        } else if (tokens.accept("while")) {
            Expr condition = expressions.condition();
            tokens.expect("do");
            List<Command> body = body();
            closingWord(first);
            into.add(Command.Loop.of(condition, body, tokens.since(first)));
        } else {
            into.add(skipOrAssignment());
        }
    }

    private Command choice(Token first) {
        List<Command.Arm> arms = new ArrayList<>(List.of(arm()));
        List<Command> otherwise = List.of();
        while (acceptElse()) {
            if (closingWords || !tokens.at("if")) {
                otherwise = body();
                break;
            }
            arms.add(arm());
        }
        closingWord(first);
        return conditional(arms, otherwise);
    }

    private boolean acceptElse() {
        if (tokens.at(";") && tokens.after(tokens.current()).is("else")) {
            tokens.advance();
        }
        return tokens.accept("else");
    }

    private Command.Arm arm() {
        Token first = tokens.advance();
        Expr condition = expressions.condition();
        tokens.expect("then");
        return new Command.Arm(condition, body(), tokens.since(first));
    }

    private List<Command> body() {
        List<Command> commands = new ArrayList<>();
        boolean group = !closingWords && (tokens.at("{") || tokens.at("("));
        if (group) {
            single(commands); // its bracket counts as the level
            return List.copyOf(commands);
        }
        tokens.descend();
        if (closingWords) {
            sequence(commands);
        } else {
            single(commands);
        }
        tokens.ascend();
        return List.copyOf(commands);
    }

    private void closingWord(Token opener) {
        if (closingWords) {
            if (!tokens.current().isAny(Keywords.CLOSING)) {
                throw tokens.unclosed(opener.is("if") ? "`end` or `fi`" : "`end`, `od` or `done`", opener)
                        .of(SyntaxException.Extent.NESTING);
            }
            sawClosingWord = true;
            tokens.advance();
        }
    }
}
