package org.implang.parser.decoding;

import org.implang.syntax.Dialect;
import org.implang.syntax.Limits;
import org.implang.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** Refuses what is no program text at all, and says what it is. */
public final class NotText {
    /** How much of the start is searched for signs of a binary file. */
    private static final int SNIFFED = 4096;

    private NotText() {}

    public static void refuse(String text, Dialect dialect) {
        String kind = kindOf(text.substring(0, Math.min(text.length(), SNIFFED)));
        if (kind != null) {
            throw SyntaxException.ofWholeText(
                    "this is " + kind + ", not a program; save the program as plain text", dialect);
        } else if (text.length() > Limits.TEXT_LENGTH) {
            throw SyntaxException.ofWholeText(
                    "the program is larger than the limit of " + (Limits.TEXT_LENGTH >> 20) + " MiB", dialect);
        }
    }

    /** The signatures are as they read once decoded: bytes that are not UTF-8 are taken for Windows-1252. */
    private static @Nullable String kindOf(String start) {
        if (start.startsWith("%PDF-")) {
            return "a PDF file";
        } else if (start.startsWith("PK\3\4")) {
            boolean word = start.contains("word/") || start.contains("[Content_Types].xml");
            return word ? "a Word or other Office document" : "a binary ZIP archive, or a Word document";
        } else if (start.startsWith("ÐÏ\21à")) {
            return "a Word or other Office document";
        } else if (start.startsWith("{\\rtf")) {
            return "a Rich Text document, as Word and TextEdit save them";
        }
        int controls = 0;
        for (int i = 0; i < start.length(); i++) {
            char c = start.charAt(i);
            controls += c < ' ' && !Character.isWhitespace(c) && c != 0x1A && c != 0x1B ? 1 : 0;
        }
        return start.indexOf(0) >= 0 || controls > 8 + start.length() / 20 ? "a binary file" : null;
    }
}
