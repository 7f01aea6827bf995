package org.implang.launcher.repl;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.implang.syntax.Keywords;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours a line as it is typed. The line is seldom valid yet, so this goes by its words and not by a parse. */
final class Colours extends DefaultHighlighter {

    private static final Pattern PIECE =
            Pattern.compile("(//.*)|(\"[^\"\\n]*\"?)|([0-9]+)|(^:\\w+|[\\p{L}_][\\p{L}\\p{N}_]*)");

    private final boolean enabled;

    Colours(boolean enabled) {
        this.enabled = enabled;
    }

    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        if (!enabled
                || reader.getSearchTerm() != null
                || buffer.chars().anyMatch(c -> c != '\n' && c != '\t' && Character.isISOControl(c))) {
            return super.highlight(reader, buffer);
        }
        AttributedStringBuilder coloured = new AttributedStringBuilder();
        int done = 0;
        for (Matcher piece = PIECE.matcher(buffer); piece.find(); done = piece.end()) {
            coloured.append(buffer, done, piece.start()).append(piece.group(), style(piece));
        }
        return coloured.append(buffer, done, buffer.length()).toAttributedString();
    }

    private static AttributedStyle style(Matcher piece) {
        if (piece.group(1) != null) {
            return AttributedStyle.DEFAULT.faint();
        } else if (piece.group(4) == null) {
            return AttributedStyle.DEFAULT.foreground(
                    piece.group(2) != null ? AttributedStyle.GREEN : AttributedStyle.CYAN);
        }
        return Keywords.ALL.contains(piece.group()) || piece.group().startsWith(":")
                ? AttributedStyle.BOLD.foreground(AttributedStyle.MAGENTA)
                : AttributedStyle.DEFAULT;
    }
}
