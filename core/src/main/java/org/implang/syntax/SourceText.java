package org.implang.syntax;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A text with the name that messages call it by. */
public final class SourceText {
    private final String name;
    private final String text;
    private @Nullable LineMap lines;

    public SourceText(String name, String text) {
        this.name = name;
        this.text = text;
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
        return name + ":" + lines().line(offset) + ":" + lines().column(offset);
    }
}
