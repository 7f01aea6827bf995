package org.implang.parser.lexer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.implang.parser.decoding.Characters;
import org.implang.parser.lexer.Token.Kind;
import org.implang.syntax.Dialect;
import org.implang.syntax.Keywords;
import org.implang.syntax.Limits;
import org.implang.syntax.Names;
import org.implang.syntax.Printer;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Reads the token at an offset. It keeps no position, so a grammar can look ahead or split a token as it likes. */
final class Lexer {

    private static final String[] PAIRS = {":=", "==", "!=", "<=", ">=", "&&", "||", "++", "--", "**"};

    /** The symbols of one ASCII character, by that character. */
    private static final @Nullable String[] SINGLES = new String[0x80];

    static {
        "+-*/%^<>=!()[]{},;:?#~&".chars().forEach(c -> SINGLES[c] = String.valueOf((char) c));
    }

    private static final char CONTROL_Z = 0x1A;

    private final String text;
    private final Dialect dialect;
    private final Comments comments;

    /** The symbols that only this dialect has. */
    private final String[] own;

    /** The one copy of each name, since a tree holds every use of it. */
    private final Map<String, String> names = new HashMap<>();

    Lexer(String text, Dialect dialect) {
        this.text = text;
        this.dialect = dialect;
        this.comments = new Comments(text, dialect);
        this.own = switch (dialect) {
            case IMP -> new String[] {"==>", "..", "<<", ">>", "||", "|"};
            case FDINT -> new String[] {"<->"};
            case WHILE ->
                new String[] {"<->", "<>", "->>", "->", "|=", "..", "/\\", "\\/", "→", "⇒", "⇔", "⊨", "∀", "∃", "⋆", "□"
                };
            default -> new String[0];
        };
    }

    /** The arguments are those of {@link Comments#skip}. */
    Token scan(int from, boolean commandMayStart, boolean hashIsOperator) {
        int at = from;
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (Comments.startsToken(c)) {
                return plainToken(at, c);
            } else if (c != ' ' && c != '\n') {
                break;
            }
        }
        List<Span> before = new ArrayList<>(0);
        Token token = token(comments.skip(at, commandMayStart, hashIsOperator, before), commandMayStart);
        return before.isEmpty() ? token : new Token(token.kind(), token.text(), token.span(), token.hint(), before);
    }

    private Token token(int at, boolean commandMayStart) {
        if (at == text.length() || (text.charAt(at) == CONTROL_Z && onlyPaddingFrom(at))) {
            return new Token(Kind.END, "", text.length(), text.length());
        }
        String closer = comments.closer(at, commandMayStart);
        if (closer != null) {
            Span opener = new Span(at, at + closer.length());
            return new Token(Kind.UNCLOSED, "this comment is never closed", opener, "end it with `" + closer + "`");
        }
        return plainToken(at, text.codePointAt(at));
    }

    private Token plainToken(int at, int c) {
        if (Names.isStart(c)) {
            return word(at);
        } else if (c >= '0' && c <= '9') {
            return numeral(at);
        } else if (c == '"' || c == '“' || c == '”' || c == '„') {
            return string(at);
        }
        return symbol(at, c);
    }

    private boolean onlyPaddingFrom(int at) {
        return text.substring(at).replace(CONTROL_Z, ' ').isBlank();
    }

    private Token word(int start) {
        int end = endOfRun(start, false);
        String written = text.substring(start, end);
        String word = names.get(written);
        if (word == null) {
            word = Names.normalise(written);
            names.put(written, word);
        }
        if (dialect != Dialect.WHILE) {
            return new Token(Keywords.RESERVED.contains(word) ? Kind.SYMBOL : Kind.NAME, word, start, end);
        }
        String lower = word.toLowerCase(Locale.ROOT);
        return Keywords.OF_WHILE.contains(lower)
                ? new Token(Kind.SYMBOL, lower, start, end)
                : new Token(Kind.NAME, word, start, end);
    }

    private Token numeral(int start) {
        int end = endOfRun(start, true);
        if (text.startsWith(".", end) && isDigit(end + 1)) {
            int last = endOfRun(end + 1, true);
            return invalid(
                    "`" + Printer.cut(text.substring(start, last), 40) + "` is not a whole number",
                    start,
                    last,
                    "IMP has integers only, with no decimal point or separator; to keep decimals, count in tenths or hundredths");
        }
        if (end - start > Limits.NUMERAL_DIGITS) {
            return invalid(
                    "this number has more than " + Limits.grouped(Limits.NUMERAL_DIGITS) + " digits", start, end, null);
        }
        return new Token(Kind.NUMERAL, Names.normalise(text.substring(start, end)), start, end);
    }

    /** Invisible characters inside a word do not break it, since its writer sees one word. */
    private int endOfRun(int start, boolean digitsOnly) {
        int end = start;
        for (int at = start; at < text.length(); ) {
            int c = text.codePointAt(at);
            at += Character.charCount(c);
            if ((c >= '0' && c <= '9') || (!digitsOnly && Names.isPart(c))) {
                end = at;
            } else if (!Names.isInvisible(c)) {
                break;
            }
        }
        return end;
    }

    private boolean isDigit(int at) {
        return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    /** Typographic quotes close only a string that one opened, so they may stand inside an ordinary string. */
    private Token string(int start) {
        String closers = text.charAt(start) == '"' ? "\"" : "\"”“";
        StringBuilder value = new StringBuilder();
        int at = start + 1;
        for (; at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r'; at++) {
            char c = text.charAt(at);
            if (closers.indexOf(c) >= 0) {
                return new Token(Kind.STRING, value.toString(), start, at + 1);
            } else if (c == '\\' && at + 1 < text.length()) {
                int escape = "\"\\nt".indexOf(text.charAt(++at));
                if (escape < 0) {
                    return invalid(
                            "a string has no such escape", at - 1, at, "the escapes are \\\", \\\\, \\n and \\t");
                }
                value.append("\"\\\n\t".charAt(escape));
            } else {
                value.append(c);
            }
        }
        return invalid("this string is not closed on its line", start, at, "end it with a straight `\"`");
    }

    private Token symbol(int at, int c) {
        // No symbol has a space, a letter or a digit in it, and most are followed by one.
        char next = at + 1 < text.length() ? text.charAt(at + 1) : ' ';
        boolean alone = next <= ' ' || (next < 0x80 && Names.isPart(next));
        for (String symbol : own) {
            if ((!alone || symbol.length() == 1) && matches(symbol, at)) {
                return new Token(Kind.SYMBOL, symbol, at, at + symbol.length());
            }
        }
        for (int i = 0; !alone && i < PAIRS.length; i++) {
            if ((PAIRS[i].charAt(0) == c || c == '−') && matches(PAIRS[i], at)) {
                return new Token(Kind.SYMBOL, PAIRS[i], at, at + 2);
            }
        }
        String single =
                switch (c) {
                    case '−' -> "-";
                    case '×', '∗' -> "*";
                    case '≤', '⩽' -> "<=";
                    case '≥', '⩾' -> ">=";
                    case '≠' -> "!=";
                    case '≔' -> ":=";
                    case '¬' -> "¬";
                    case '∧' -> "∧";
                    case '∨' -> "∨";
                    default -> c < SINGLES.length ? SINGLES[c] : null;
                };
        if (c == '=' && text.startsWith("\u0338", at + 1)) {
            return new Token(Kind.SYMBOL, "!=", at, at + 2); // a decomposed ≠
        }
        return single != null
                ? new Token(Kind.SYMBOL, single, at, at + 1)
                : invalid(
                        Characters.name(c) + " has no meaning here",
                        at,
                        at + Character.charCount(c),
                        Characters.hint(c));
    }

    /** The typographic minus counts as the plain one in a longer symbol too. */
    private boolean matches(String symbol, int at) {
        if (at + symbol.length() > text.length()) {
            return false;
        }
        for (int i = 0; i < symbol.length(); i++) {
            char c = text.charAt(at + i);
            if ((c == '−' ? '-' : c) != symbol.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static Token invalid(String reason, int start, int end, @Nullable String hint) {
        return new Token(Kind.INVALID, reason, new Span(start, end), hint);
    }
}
