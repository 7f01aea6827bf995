package org.implang.parser.hints;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.implang.parser.lexer.Advice;
import org.implang.parser.lexer.Advisor;
import org.implang.parser.lexer.Token;
import org.implang.parser.lexer.Token.Kind;
import org.implang.parser.lexer.Tokens;
import org.implang.syntax.Dialect;
import org.implang.syntax.Keywords;
import org.implang.syntax.Names;
import org.implang.syntax.Notation;
import org.implang.syntax.Operator;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Guesses the cause of an unexpected token, and words the cure.
 *
 * @param swallowed gives the hint for a comment that was meant as a division, and null for any other. It takes a parser to tell
 */
public record Hints(BiFunction<SourceText, Span, @Nullable String> swallowed) implements Advisor {
    private static final Pattern LONE_EQUALS = Pattern.compile("(?<![=!<>])=(?!=)");
    private static final List<String> WORDS = Stream.concat(
                    Keywords.OF_IMP.stream(), Stream.of("then", "do", "endif", "and", "or", "not"))
            .toList();

    private static final List<String> WORDS_OF_BODIES = List.of("then", "else", "until", "begin", "done");

    @Override
    public @Nullable Advice forHabit(Tokens tokens) {
        return Habits.advice(tokens);
    }

    @Override
    public @Nullable Advice forToken(Tokens tokens) {
        Advice advice = Habits.advice(tokens);
        String cause = advice == null ? cause(tokens) : null;
        advice = cause != null ? new Advice(cause) : advice;
        advice = advice != null ? advice : forKeyword(tokens);
        advice = advice != null ? advice : forWordOfBody(tokens);
        return advice != null ? advice : forOperator(tokens);
    }

    private @Nullable String cause(Tokens tokens) {
        Token found = tokens.current();
        Token previous = tokens.previous();
        boolean startsCommand = found.equals(tokens.firstOfCommand());
        String commentHint = startsCommand || found.comments().isEmpty()
                ? null
                : swallowed.apply(tokens.source(), found.comments().getFirst());
        if (found.kind() == Kind.NUMERAL && (startsCommand || tokens.atNewLine())) {
            return "if line numbers were pasted with the code, remove them";
        } else if (isThousands(previous, found, tokens.after(found))
                || (found.kind() == Kind.NUMERAL && previous.kind() == Kind.NUMERAL)) {
            return "write a number with no comma, space or other separator: 1000";
        } else if (found.kind() == Kind.NAME && previous.kind() == Kind.NUMERAL && previous.touches(found)) {
            return "a number is decimal digits alone, a product needs `*`, and a name cannot start with a digit";
        } else if (found.kind() == Kind.STRING) {
            return "a string may stand only in `print`, in the dialect imp";
        } else if (startsCommand && found.is("else")) {
            return "`else` must come right after the body of its `if`";
        } else if (found.is("read") && tokens.dialect() == Dialect.WHILE) {
            return "`read` is reserved; give a program its input with --set";
        } else if (commentHint != null) {
            return commentHint;
        } else if (tokens.dialect() == Dialect.IMP && (found.is("then") || found.is("do")) && !startsCommand) {
            return "the dialect imp has no " + found.describe() + ": a body goes in braces, right after the condition";
        }
        return null;
    }

    /** Whether three tokens read like {@code 1,000}. */
    public static boolean isThousands(Token before, Token comma, Token after) {
        return before.kind() == Kind.NUMERAL
                && comma.is(",")
                && after.kind() == Kind.NUMERAL
                && after.text().length() == 3
                && before.touches(comma)
                && comma.touches(after);
    }

    private static @Nullable Advice forKeyword(Tokens tokens) {
        Token first = tokens.firstOfCommand();
        Token found = tokens.current();
        if (tokens.dialect() == Dialect.WHILE && found.is("{") && (first.is("if") || first.is("while"))) {
            // Braces say that the text was meant as imp. Only a slip has made the dialect while read further.
            if (!tokens.source().text(first.span()).equals(first.text())) {
                return Advice.replace(
                        "for the dialect imp, write `" + first.text() + "` in lower case", first.span(), first.text());
            } else if (LONE_EQUALS
                    .matcher(tokens.source().text())
                    .region(first.span().end(), found.start())
                    .find()) {
                return new Advice("to compare in the dialect imp, write `==`");
            }
        }
        // A misspelt `while (x)` has been read as a call.
        boolean blamesFirst = tokens.previous().equals(first)
                || (tokens.previous().is(")") && tokens.after(first).is("(") && found.is("{"));
        Token word = blamesFirst ? first : found;
        if (word.kind() != Kind.NAME || WORDS.contains(word.text())) {
            return null;
        }
        String looks = Names.appearance(word.text());
        if (WORDS.contains(looks)) {
            return Advice.replace(Names.explainLookAlike(word.text(), looks), word.span(), looks);
        }
        String similar = Names.similar(word.text(), WORDS);
        if (similar != null && similar.equalsIgnoreCase(word.text())) {
            return Advice.replace("keywords are lower case: write `" + similar + "`", word.span(), similar);
        }
        return similar == null || similar.length() < 3 || !blamesFirst || found.kind() == Kind.END || found.is(";")
                ? null
                : Advice.replace("did you mean `" + similar + "`?", word.span(), similar);
    }

    /** A misspelt {@code else} or closing word shows as a stray name, or as a command that has no {@code :=}. */
    private static @Nullable Advice forWordOfBody(Tokens tokens) {
        if (tokens.dialect() != Dialect.WHILE && tokens.dialect() != Dialect.FDINT) {
            return null;
        }
        Token first = tokens.firstOfCommand();
        boolean readAsCall = tokens.after(first).is("(") && tokens.at(":=");
        Token word = tokens.previous().equals(first) || readAsCall ? first : tokens.current();
        String similar = word.kind() == Kind.NAME
                        && !tokens.after(word).isAny(Set.of(":=", "="))
                        && !WORDS_OF_BODIES.contains(word.text())
                ? Names.similar(word.text(), WORDS_OF_BODIES)
                : null;
        return similar == null ? null : Advice.replace("did you mean `" + similar + "`?", word.span(), similar);
    }

    /** The cure where a keyword should stand: a name that starts no command is taken for a misspelling of it. */
    @Override
    public @Nullable Advice forWord(Tokens tokens, String word) {
        Token found = tokens.current();
        Token next = tokens.afterPlace(found);
        boolean startsCommand = found.kind() == Kind.NAME
                ? next.isAny(Set.of(":=", "=", "++", "--")) || Keywords.OF_COURSES.containsKey(found.text())
                : found.isAny(Set.of("if", "while", "skip", "read", "(", "{"));
        if (startsCommand && Set.of("then", "do", "else").contains(word)) {
            int end = tokens.previous().span().end();
            return word.equals("else")
                    ? new Advice("write `else` before the second branch, or `;` before a command that follows the `if`")
                    : Advice.replace("write `" + word + "` before the body", new Span(end, end), " " + word);
        }
        return !startsCommand && (found.kind() == Kind.NAME || found.isAny(Set.of("then", "do", "od")))
                ? Advice.replace("did you mean `" + word + "`?", found.span(), word)
                : null;
    }

    private static @Nullable Advice forOperator(Tokens tokens) {
        Token found = tokens.current();
        if (found.kind() != Kind.SYMBOL) {
            return null;
        }
        Notation notation = Notation.of(tokens.dialect());
        String assign = notation.assignSymbols().getFirst();
        boolean afterName = tokens.previous().equals(tokens.firstOfCommand());
        Token next = tokens.after(found);
        if (afterName && found.isAny(Set.of("+", "-", "*", "/", "%")) && next.is("=")) {
            String name = tokens.previous().text();
            return new Advice("write `" + name + " " + assign + " " + name + " " + found.text() + " ...`");
        } else if (found.isAny(Set.of("=", ":=", "=="))) {
            if (afterName) {
                return respell("to assign, write", found.span(), assign);
            }
            if (next.is("<") || next.is(">")) {
                return respell("write", found.span().to(next.span()), next.text() + "=");
            }
            return found.is("==")
                    ? null
                    : respell("to compare, write", found.span(), notation.spelling(Operator.EQUAL));
        } else if (found.is(">") && tokens.previous().is("<")) {
            return respell("write", tokens.previous().span().to(found.span()), "!=");
        } else if (found.is("&")) {
            boolean infix =
                    tokens.previous().kind() != Kind.SYMBOL || tokens.previous().isCloser();
            return infix
                    ? respell(
                            "write",
                            found.span(),
                            notation.operator("&&") != null ? "&&" : notation.spelling(Operator.AND))
                    : new Advice("`&` stands only before a parameter or an argument");
        }
        for (Dialect other : Dialect.values()) {
            Operator operator = Notation.of(other).operator(found.text());
            if (operator != null && !found.is("#") && notation.operator(found.text()) == null) {
                String dialect = "the dialect " + tokens.dialect().id();
                return notation.has(operator)
                        ? respell(dialect + " writes this as", found.span(), notation.spelling(operator))
                        : new Advice(dialect + " has no " + found.describe());
            }
        }
        return null;
    }

    private static Advice respell(String words, Span span, String text) {
        return Advice.replace(words + " `" + text + "`", span, text);
    }
}
