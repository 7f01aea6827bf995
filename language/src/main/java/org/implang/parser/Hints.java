package org.implang.parser;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.implang.parser.Token.Kind;
import org.implang.syntax.Dialect;
import org.implang.syntax.Names;
import org.implang.syntax.Notation;
import org.implang.syntax.Operator;
import org.jspecify.annotations.Nullable;

/** Guesses what the writer of a faulty text meant, and words the fix. */
final class Hints {
    private static final List<String> KEYWORDS = List.of(
            "while", "if", "else", "for", "skip", "print", "assert", "int", "bool", "array", "then", "do", "endif");

    private static final Pattern LONE_EQUALS = Pattern.compile("(?<![=!<>])=(?!=)");

    private Hints() {}

    static String nameOfCharacter(int c) {
        String code = String.format(Locale.ROOT, "U+%04X", c);
        return switch (c) {
            case '–' -> "the en dash `–`";
            case '—' -> "the em dash `—`";
            case '‐', '‑' -> "the typographic hyphen " + code;
            case 0xFFFD -> "a byte that is not valid in the file's encoding";
            default -> {
                if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                    yield "the control character " + code;
                }
                yield "`" + Character.toString(c) + "`" + (c > 0x7F ? " (" + code + ")" : "");
            }
        };
    }

    static @Nullable String forCharacter(int c) {
        return switch (c) {
            case '–', '—' -> "a word processor puts it in for `-` and for `--`; retype the one that you mean";
            case '‐', '‑' -> "write `-`";
            case '\'', '‘', '’', '«', '»' -> "a string stands in double quotes, and only in `print`";
            case '÷' -> "write `/`";
            case '·', '⋅' -> "write `*`";
            case '←' -> "write `:=`";
            case '&' -> "write `&&`";
            case '|' -> "write `||`";
            case '²', '³' -> "write a power with `^`";
            case '.' -> "IMP has no fields or fractions; an array's length is `len(a)`";
            case '…' -> "the program seems to be cut short here";
            case 0x37E -> "this is a Greek question mark; write `;`";
            case 0xFFFD -> "save the file as UTF-8";
            default ->
                c >= '！' && c <= '～' ? "this is a full-width form; write `" + (char) (c - '！' + '!') + "`" : null;
        };
    }

    /** The likely cause of an unexpected token. */
    static @Nullable String forToken(Tokens tokens) {
        Token found = tokens.current();
        Token previous = tokens.previous();
        boolean startsCommand = found.equals(tokens.firstOfCommand());
        if (found.kind() == Kind.NUMERAL && (startsCommand || startsLine(tokens.text(), found))) {
            return "if line numbers were pasted with the code, remove them";
        } else if (isThousands(previous, found, tokens.after(found))
                || (found.kind() == Kind.NUMERAL && previous.kind() == Kind.NUMERAL)) {
            return "write a number with no comma, space or other separator: 1000";
        } else if (found.kind() == Kind.NAME && previous.kind() == Kind.NUMERAL && touches(previous, found)) {
            return "a number is decimal digits alone, a product needs `*`, and a name cannot start with a digit";
        } else if (found.kind() == Kind.STRING) {
            return "a string may stand only in `print`, in the dialect imp";
        } else if (startsCommand && found.is("else")) {
            return "`else` must come right after the body of its `if`";
        } else if (found.is("read") && tokens.dialect() == Dialect.WHILE) {
            return "`read` is reserved; give a program its input with --set";
        }
        String keyword = forKeyword(tokens);
        return keyword != null ? keyword : forOperator(tokens);
    }

    /** Whether three tokens read like {@code 1,000}. */
    static boolean isThousands(Token before, Token comma, Token after) {
        return before.kind() == Kind.NUMERAL
                && comma.is(",")
                && after.kind() == Kind.NUMERAL
                && after.text().length() == 3
                && touches(before, comma)
                && touches(comma, after);
    }

    private static @Nullable String forKeyword(Tokens tokens) {
        Token first = tokens.firstOfCommand();
        Token found = tokens.current();
        String written =
                tokens.text().substring(first.span().start(), first.span().end());
        if (tokens.dialect() == Dialect.WHILE && found.is("{") && (first.is("if") || first.is("while"))) {
            // Braces say that the text was meant as imp. Only a slip has made the dialect while read further.
            if (!written.equals(first.text())) {
                return "for the dialect imp, write `" + first.text() + "` in lower case";
            } else if (LONE_EQUALS
                    .matcher(tokens.text())
                    .region(first.span().end(), found.span().start())
                    .find()) {
                return "to compare in the dialect imp, write `==`";
            }
        }
        Token word = tokens.previous().equals(first) ? first : found;
        if (word.kind() != Kind.NAME || KEYWORDS.contains(word.text())) {
            return null;
        }
        List<String> words = new ArrayList<>(KEYWORDS);
        words.addAll(List.of("and", "or", "not"));
        if (words.contains(Names.appearance(word.text())) && !words.contains(word.text())) {
            return Names.explainLookAlike(word.text(), Names.appearance(word.text()));
        }
        String similar = Names.similar(word.text(), words);
        if (similar != null && similar.equalsIgnoreCase(word.text())) {
            return "keywords are lower case: write `" + similar + "`";
        } else if (!word.equals(first)) {
            return null;
        }
        return switch (word.text()) {
            case "elif", "elsif", "elseif" -> "write `else if`";
            case "var", "let", "const", "long" -> "write `int x = 1;`, or just `x = 1;`";
            case "def", "function", "return" -> "IMP has no functions";
            case "break", "continue" -> "IMP has no `" + word.text() + "`; put a flag in the loop's condition";
            case "printf", "println", "write", "echo" -> "write `print`";
            default -> similar == null || similar.length() < 3 ? null : "did you mean `" + similar + "`?";
        };
    }

    private static @Nullable String forOperator(Tokens tokens) {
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
            return "write `" + name + " " + assign + " " + name + " " + found.text() + " ...`";
        } else if (found.isAny(Set.of("=", ":=", "=="))) {
            if (afterName) {
                return "to assign, write `" + assign + "`";
            }
            boolean orEqual = next.is("<") || next.is(">");
            return orEqual
                    ? "write `" + next.text() + "=`"
                    : found.is("==") ? null : "to compare, write `" + notation.spelling(Operator.EQUAL) + "`";
        } else if (found.is(">") && tokens.previous().is("<")) {
            return "write `!=`";
        }
        for (Dialect other : Dialect.values()) {
            Operator operator = Notation.of(other).operator(found.text());
            if (operator != null && !found.is("#") && notation.operator(found.text()) == null) {
                return notation.has(operator)
                        ? "the dialect " + tokens.dialect().id() + " writes this as `" + notation.spelling(operator)
                                + "`"
                        : "the dialect " + tokens.dialect().id() + " has no " + found.describe();
            }
        }
        return null;
    }

    private static boolean touches(Token left, Token right) {
        return left.span().end() == right.span().start();
    }

    private static boolean startsLine(String text, Token token) {
        int at = token.span().start();
        while (at > 0 && (text.charAt(at - 1) == ' ' || text.charAt(at - 1) == '\t')) {
            at--;
        }
        return at == 0 || text.charAt(at - 1) == '\n' || text.charAt(at - 1) == '\r';
    }
}
