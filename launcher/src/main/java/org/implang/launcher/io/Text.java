package org.implang.launcher.io;

import java.util.Locale;
import org.implang.syntax.Names;
import org.jline.utils.WCWidth;

/** Text as a terminal shows it. */
public final class Text {
    private static final int TAB = 4;

    private Text() {}

    /** The text with tabs expanded, invisible characters dropped and control characters spelt out. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            if (c == '\t') {
                shown.repeat(' ', TAB);
            } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                shown.append(String.format(Locale.ROOT, "<U+%04X>", c));
            } else if (!Names.isInvisible(c)) {
                shown.appendCodePoint(c);
            }
        }
        return shown.toString();
    }

    /** The columns that printable text takes. */
    public static int width(String text) {
        return Names.isAscii(text)
                ? text.length()
                : text.codePoints().map(c -> Math.max(0, WCWidth.wcwidth(c))).sum();
    }

    public static String padRight(String text, int width) {
        return text + " ".repeat(Math.max(0, width - width(text)));
    }

    public static String padLeft(String text, int width) {
        return " ".repeat(Math.max(0, width - width(text))) + text;
    }
}
