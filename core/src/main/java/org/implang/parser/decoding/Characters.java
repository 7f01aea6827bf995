package org.implang.parser.decoding;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Names a character that is no part of any token, and guesses what was meant. */
public final class Characters {
    private Characters() {}

    public static String name(int c) {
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

    public static @Nullable String hint(int c) {
        return switch (c) {
            case '–', '—' -> "a word processor puts it in for `-` and for `--`; retype the one that you mean";
            case '‐', '‑' -> "write `-`";
            case '\'', '‘', '’', '«', '»' -> "a string stands in double quotes, and only in `print`";
            case '÷' -> "write `/`";
            case '·', '⋅' -> "write `*`";
            case '←' -> "write `:=`";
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
}
