package org.implang.parser.grammar;

import java.util.Locale;
import java.util.Set;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Dialect;
import org.implang.syntax.Keywords;
import org.implang.syntax.Notation;
import org.implang.syntax.Operator;

/** Looks ahead for the start of a command in the dialect {@code while}, where {@code or} may join either conditions or commands. */
final class CommandStarts {
    /** The words of the simple commands that came with choice and concurrency. */
    static final Set<String> SIMPLE = Set.of("abort", "halt", "havoc", "await", "assert", "assume");

    private static final Set<String> SYMBOLS = Set.of("{", "if", "while", "do", "skip");
    private static final Set<String> BEFORE_OPERAND =
            Set.of("havoc", "await", "assert", "assume", "atomic", "print", "read", "int", "let", "for");
    private static final Set<String> OPERAND_STARTS = Set.of("(", "true", "false", "not", "¬", "read");

    private CommandStarts() {}

    /** With {@code loneWords}, {@code abort} and {@code halt} count as commands, and otherwise as variables. */
    static boolean follows(Token join, Tokens tokens, boolean loneWords) {
        Token first = tokens.after(join);
        while (first.is("(")) {
            first = tokens.after(first);
        }
        if (first.kind() != Kind.NAME && !first.is("read")) {
            return first.isAny(SYMBOLS);
        }
        Token next = tokens.after(first);
        String lower = first.text().toLowerCase(Locale.ROOT);
        String word = Keywords.OF_COURSES.getOrDefault(lower, lower);
        // Some texts separate their commands by line breaks alone.
        boolean onOneLine = tokens.source().lines().line(first.start())
                == tokens.source().lines().line(next.start());
        if (word.equals("abort") || word.equals("halt")) {
            return (loneWords && !isOperator(next)) || next.is(":=");
        } else if (word.equals("begin") || word.equals("repeat")) {
            return startsOperand(next) || next.isAny(SYMBOLS) || next.is(":=");
        }
        return (!next.is("=") && changesVariable(next, tokens))
                || (next.is("(") && first.touches(next) && !word.equals("read"))
                || (onOneLine
                        && BEFORE_OPERAND.contains(word)
                        && (startsOperand(next) || next.isAny(SYMBOLS))
                        && !(next.is("(") && tokens.after(next).is(")")));
    }

    /** Whether something that could be a command follows the {@code []} here. If not, the brackets were meant for an array. */
    static boolean followsBox(Tokens tokens) {
        Token box = tokens.current();
        Token next = tokens.after(box.is("[") ? tokens.after(box) : box);
        return !next.is(";") && !next.is(":=");
    }

    /** Whether the name before this token is being assigned to. */
    static boolean changesVariable(Token next, Tokens tokens) {
        return next.is(":=")
                || next.is("=")
                || next.is("++")
                || tokens.startsUpdate(next)
                || (next.is("--") && !(next.touches(tokens.after(next)) && startsOperand(tokens.after(next))));
    }

    private static boolean startsOperand(Token token) {
        return token.kind() == Kind.NAME
                || token.kind() == Kind.NUMERAL
                || token.kind() == Kind.STRING
                || token.isAny(OPERAND_STARTS);
    }

    private static boolean isOperator(Token token) {
        Operator operator =
                token.kind() == Kind.SYMBOL ? Notation.of(Dialect.WHILE).operator(token.text()) : null;
        return operator != null && operator != Operator.OR;
    }
}
