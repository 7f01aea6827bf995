package org.implang.parser.lexer;

import java.util.List;
import org.implang.parser.decoding.Header;
import org.implang.syntax.Dialect;
import org.implang.syntax.Names;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Skips white space, and the comments that a dialect has. */
final class Comments {
    private final String text;
    private final Dialect dialect;

    Comments(String text, Dialect dialect) {
        this.text = text;
        this.dialect = dialect;
    }

    /**
     * The offset of the next token. A comment that is never closed counts as one.
     *
     * @param commandMayStart whether the token before is one after which a command could start
     * @param hashIsOperator whether a {@code #} here would compare, in the dialect {@code while}
     * @param found takes the place of each comment
     */
    int skip(int from, boolean commandMayStart, boolean hashIsOperator, List<Span> found) {
        int at = from;
        while (at < text.length()) {
            int c = text.codePointAt(at);
            if (Character.isWhitespace(c) || Character.isSpaceChar(c) || Names.isInvisible(c) || c == 0x85) {
                at += Character.charCount(c);
                continue;
            }
            int end = endOfComment(at, commandMayStart, hashIsOperator);
            if (end <= at) {
                break;
            }
            found.add(new Span(at, end));
            at = end;
        }
        return at;
    }

    /** Whether no comment and no white space starts with this character. Most tokens start so. */
    static boolean startsToken(char c) {
        return c > ' ' && c < 0x7F && c != '/' && c != '#' && c != '(' && c != '-' && c != '{';
    }

    /** The mark that would close the block comment that opens here, or null if none opens. */
    @Nullable
    String closer(int at, boolean commandMayStart) {
        return switch (dialect) {
            case IMP -> text.startsWith("/*", at) ? "*/" : null;
            case EOLI -> commandMayStart && text.startsWith("#", at) ? "#" : null;
            case WHILE ->
                text.startsWith("(*", at) ? "*)" : text.startsWith("/*", at) ? "*/" : opensDashes(at) ? "-}" : null;
            default -> null;
        };
    }

    /** A note may start with a sign too, but does not end with one. */
    private boolean opensDashes(int at) {
        if (!text.startsWith("{-", at)) {
            return false;
        }
        int brace = text.indexOf('}', at);
        return brace < 0
                || text.charAt(brace - 1) == '-'
                || Character.isWhitespace(text.charAt(at + 2))
                || text.substring(at + 1, brace).contains("{");
    }

    private int endOfNested(int start, String closer) {
        String opener = text.substring(start, start + 2);
        for (int at = start + 2, open = 1; at < text.length(); ) {
            int change = text.startsWith(closer, at) ? -1 : text.startsWith(opener, at) ? 1 : 0;
            at += change == 0 ? 1 : 2;
            open += change;
            if (open == 0) {
                return at;
            }
        }
        return start;
    }

    private int endOfComment(int at, boolean commandMayStart, boolean hashIsOperator) {
        String closer = closer(at, commandMayStart);
        if (closer != null && dialect == Dialect.WHILE && !closer.equals("*)")) {
            return endOfNested(at, closer);
        } else if (closer != null) {
            int close = text.indexOf(closer, at + closer.length());
            return close < 0 ? at : close + closer.length();
        }
        boolean dashes = commandMayStart && text.startsWith("--", at);
        boolean toLineEnd =
                switch (dialect) {
                    case IMP -> text.startsWith("//", at) || isShebang(at) || (dashes && !startsName(at + 2));
                    case EOLI -> dashes || Header.startsAt(text, at);
                    case WHILE -> text.startsWith("//", at) || (text.charAt(at) == '#' && !hashIsOperator);
                    default -> Header.startsAt(text, at);
                };
        int end = at;
        while (toLineEnd && end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }

    private boolean isShebang(int at) {
        return text.startsWith("#!", at) && (at == 0 || (at == 1 && Names.isInvisible(text.charAt(0))));
    }

    private boolean startsName(int at) {
        return at < text.length() && Names.isStart(text.codePointAt(at));
    }
}
