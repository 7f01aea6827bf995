package org.implang.syntax;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A text with the name that messages call it by. It may end in an appendix, such as the formula of {@code --ensures}. Offsets run on
 * through that, but a message shows it as a text of its own.
 */
public final class SourceText {
    private final String name;
    private final String text;
    private @Nullable LineMap lines;

    /** Both are null if there is no appendix. */
    private final @Nullable SourceText before;

    private final @Nullable SourceText appendix;

    /** A stretch of a text that has no appendix. */
    public record Location(SourceText text, Span span) {
        public int line() {
            return text.lines().line(span.start());
        }

        public int column() {
            return text.lines().column(span.start());
        }
    }

    public SourceText(String name, String text) {
        this(name, text, null, null);
    }

    private SourceText(String name, String text, @Nullable SourceText before, @Nullable SourceText appendix) {
        this.name = name;
        this.text = text;
        this.before = before;
        this.appendix = appendix;
    }

    public SourceText followedBy(SourceText more) {
        return new SourceText(name, text + "\n" + more.text, this, more);
    }

    public SourceText withoutAppendices() {
        return before == null ? this : before.withoutAppendices();
    }

    public Location locate(Span span) {
        if (before == null || appendix == null) {
            return new Location(this, span);
        }
        int start = before.text.length() + 1;
        return span.start() < start
                ? before.locate(span)
                : new Location(appendix, new Span(span.start() - start, span.end() - start));
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public String text(Span span) {
        return text.substring(span.start(), span.end());
    }

    /** Whether the name has this ending, in any letter case. */
    public boolean isNamed(String ending) {
        return name.toLowerCase(Locale.ROOT).endsWith(ending);
    }

    public LineMap lines() {
        if (lines == null) {
            lines = new LineMap(text);
        }
        return lines;
    }

    /** An offset as {@code name:line:column}. */
    public String place(int offset) {
        Location at = locate(new Span(offset, offset));
        return at.text.name + ":" + at.line() + ":" + at.column();
    }
}
