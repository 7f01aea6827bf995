package org.implang.parser.decoding;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Finds the encoding of a program as people save it: UTF-8, UTF-16 or UTF-32 in either order, or Windows-1252. */
public final class Encodings {
    /** Held here because a native image cannot look a charset up while it runs. */
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private static final int SNIFFED = 1024;

    private Encodings() {}

    /** The text, without its byte-order mark. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, detect(bytes));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Another text as these bytes hold theirs: in the same encoding and byte order, and with a byte-order mark if they have one. */
    public static byte[] encodeLike(byte[] bytes, String text) {
        Charset found = detect(bytes);
        boolean lowFirst = startsWith(bytes, 0xFF, 0xFE);
        Charset exact = found.equals(StandardCharsets.UTF_16)
                ? lowFirst ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE
                : found.equals(StandardCharsets.UTF_32)
                        ? lowFirst ? StandardCharsets.UTF_32LE : StandardCharsets.UTF_32BE
                        : found;
        return (!exact.equals(found) || startsWith(bytes, 0xEF, 0xBB, 0xBF) ? "\uFEFF" + text : text).getBytes(exact);
    }

    public static Charset detect(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_32;
        } else if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        } else if (isUtf16(bytes, 1)) {
            return StandardCharsets.UTF_16LE;
        } else if (isUtf16(bytes, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return startsWith(bytes, 0xEF, 0xBB, 0xBF) || isUtf8(bytes) ? UTF_8 : WINDOWS_1252;
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }

    /** Without a mark, UTF-16 shows in its ASCII characters, whose high byte is zero. Every program has many. */
    private static boolean isUtf16(byte[] bytes, int highByte) {
        int units = Math.min(bytes.length, SNIFFED) / 2;
        int ascii = 0;
        for (int i = 0; i < 2 * units; i += 2) {
            if (bytes[i + highByte] == 0) {
                byte low = bytes[i + 1 - highByte];
                if (low >= 0 && low < '\t') {
                    return false;
                }
                ascii++;
            }
        }
        return ascii > 0 && 3 * ascii >= units && bytes.length % 2 == 0;
    }

    private static boolean isUtf8(byte[] bytes) {
        return Arrays.equals(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    }
}
