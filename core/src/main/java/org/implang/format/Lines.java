package org.implang.format;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.implang.parser.lexer.Piece;
import org.implang.syntax.Keywords;
import org.implang.syntax.LineMap;
import org.implang.syntax.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * Decides where lines break, and how far they are indented. Each command has a line, and so has the end of each body. A break inside a command is kept,
 * since its writer knows best where a long one divides.
 */
final class Lines {
    private static final String INDENT = "  ";
    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

    /** The indentation of each line after the first that is not blank. */
    static final Pattern LATER_LINE = Pattern.compile("(?<=[\r\n])[ \t]*+(?=[^\r\n])");

    /** These never start a line just because they did before. */
    private static final Set<String> ATTACHED = Set.of(";", ",", "then", "do");

    private final SourceText source;
    private final Spacing spacing;
    private final String lineEnd;
    private final StringBuilder out = new StringBuilder();

    /** For each body that is open: whether it has anything in it yet. The first is the top level. */
    private final Deque<Boolean> bodies = new ArrayDeque<>();

    private @Nullable Piece previous;
    private boolean mustBreak;
    private boolean afterBody;

    /** Whether the last token was the bracket or word that ends a body. An {@code else} follows it on its line. */
    private boolean closedBody;

    /** The deepest body that has ended since the last token. A comment before its closing bracket is still in it. */
    private int endedDepth;

    /** The command's open brackets, and whether it has been broken. */
    private int brackets;

    private boolean broken;

    Lines(SourceText source, Spacing spacing) {
        this.source = source;
        this.spacing = spacing;
        Matcher first = LINE_END.matcher(source.text());
        this.lineEnd = first.find() ? first.group() : "\n";
    }

    String write(List<Piece> pieces) {
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            switch (piece.kind()) {
                case INDENT -> bodies.push(false);
                case COMMAND -> startCommand();
                case OUTDENT -> endBody(pieces, i);
                case COMMENT -> comment(piece, pieces, i);
                case WORD, SYMBOL -> token(piece, opensBody(pieces, i));
            }
            spacing.pass(piece);
        }
        return out.isEmpty()
                ? ""
                : out
                        + lineEnd
                        + (source.text().stripTrailing().endsWith("\u001A")
                                        && !out.toString().endsWith("\u001A")
                                ? "\u001A"
                                : "");
    }

    private static boolean opensBody(List<Piece> pieces, int at) {
        return at + 1 < pieces.size() && pieces.get(at + 1).kind() == Piece.Kind.INDENT;
    }

    private int depth() {
        return Math.max(0, bodies.size() - 1);
    }

    private void startCommand() {
        bodies.pop();
        bodies.push(true);
        mustBreak = true;
        afterBody = false;
        brackets = 0;
        broken = false;
    }

    private void endBody(List<Piece> pieces, int at) {
        boolean filled = Boolean.TRUE.equals(bodies.peek());
        boolean commented = at + 1 < pieces.size()
                && pieces.get(at + 1).kind() == Piece.Kind.COMMENT
                && previous != null
                && previous.is("{");
        endedDepth = filled || commented ? depth() : endedDepth;
        bodies.pop();
        mustBreak |= filled;
        afterBody = true;
        brackets = 0;
        broken = false;
    }

    private void comment(Piece comment, List<Piece> pieces, int at) {
        int next = at;
        while (next < pieces.size() && pieces.get(next).kind() == Piece.Kind.COMMENT) {
            next++;
        }
        // Before a bare `else`, only its indentation says whether a comment ends one branch or introduces the other.
        LineMap lines = source.lines();
        boolean beforeCloser = afterBody
                && next < pieces.size()
                && (!pieces.get(next).is("else")
                        || lines.indent(comment.span().start())
                                > lines.indent(pieces.get(next).span().start()));
        if (previous == null || breaksBefore(comment) > 0) {
            newLine(
                    comment,
                    beforeCloser
                            ? Math.max(endedDepth, depth())
                            : mustBreak || afterBody || closedBody ? depth() : depth() + Math.max(1, brackets));
        } else {
            out.append(' ');
        }
        out.append(moved(comment));
        previous = comment;
    }

    /** The later lines of a comment move as far as its first has. One that starts left of that place moves with the line's indentation. */
    private String moved(Piece comment) {
        if (!LINE_END.matcher(comment.text()).find()) {
            return comment.text();
        }
        int start = comment.span().start();
        String oldLead =
                source.text().substring(source.lines().start(source.lines().line(start)), start);
        String newLead = out.substring(Math.max(out.lastIndexOf("\n"), out.lastIndexOf("\r")) + 1);
        String oldColumn = oldLead.replaceAll("[^\t]", " ");
        String oldIndent = source.lines().indentation(start);
        return LATER_LINE
                .matcher(comment.text())
                .replaceAll(line -> line.group().startsWith(oldColumn)
                        ? newLead.replaceAll("[^\t]", " ") + line.group().substring(oldColumn.length())
                        : line.group().startsWith(oldIndent)
                                ? newLead.substring(
                                                0,
                                                newLead.length()
                                                        - newLead.stripLeading().length())
                                        + line.group().substring(oldIndent.length())
                                : line.group());
    }

    private void token(Piece token, boolean opensBody) {
        boolean afterComment = previous != null && previous.kind() == Piece.Kind.COMMENT;
        boolean wasBroken = breaksBefore(token) > 0;
        boolean closes = token.is(")") || token.is("]") || token.is("}");
        boolean opensBlock = opensBody && (token.is("{") || token.is("(") || token.is("begin"));
        brackets -= closes && !afterBody ? 1 : 0;
        if (previous == null
                || (afterComment && wasBroken)
                || (mustBreak && !token.is(";"))
                || (opensBlock && broken)
                || (wasBroken
                        && !afterBody
                        && !opensBlock
                        && !ATTACHED.contains(token.text())
                        && !closedBody
                        && !(token.is("if") && previous.is("else")))) {
            boolean continues = !mustBreak && !afterBody && !opensBlock && !closedBody;
            newLine(token, depth() + (!continues ? 0 : closes ? brackets : Math.max(1, brackets)));
            broken = continues;
        } else if (afterComment || spacing.separates(token, opensBody, afterBody)) {
            out.append(' ');
        }
        out.append(source.text(token.span()));
        brackets += !opensBody && (token.is("(") || token.is("[") || token.is("{")) ? 1 : 0;
        previous = token;
        if (!token.is(";") || (afterComment && wasBroken)) {
            closedBody = afterBody
                    && (closes
                            || Keywords.CLOSING.contains(token.text())
                            || token.text().startsWith("end"));
            mustBreak = false;
            afterBody = false;
            endedDepth = 0;
        }
    }

    private int breaksBefore(Piece piece) {
        return source.lines().line(piece.span().start())
                - source.lines().line(previous == null ? 0 : previous.span().end());
    }

    /** One blank line stays where there were any. At the very start it does only if an option line would otherwise come to count. */
    private void newLine(Piece piece, int depth) {
        int breaks = breaksBefore(piece);
        out.append(lineEnd.repeat(
                        previous != null
                                ? Math.clamp(breaks, 1, 2)
                                : breaks > 0 && piece.text().contains("imp:") ? 1 : 0))
                .append(INDENT.repeat(depth));
    }
}
