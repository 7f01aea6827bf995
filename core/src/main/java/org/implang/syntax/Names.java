package org.implang.syntax;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What counts as a name, and which names people mistake for each other. */
public final class Names {

    /** Cyrillic and Greek letters, and under each the Latin one that it looks like. */
    private static final String FOREIGN = "аеорсухіјѕԁһԛԝАВЕКМНОРСТХІЈЅοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";

    private static final String LATIN = "aeopcyxijsdhqwABEKMHOPCTXIJSoABEZHIKMNOPTYX";

    private Names() {}

    public static boolean isStart(int c) {
        return c < 0x80 ? c == '_' || (char) ((c | 0x20) - 'a') < 26 : Character.isLetter(c);
    }

    /** Marks count, because a decomposed accent is one, and so are the vowels of Indic scripts. */
    public static boolean isPart(int c) {
        if (c < 0x80) {
            return isStart(c) || (c >= '0' && c <= '9');
        } else if (isStart(c) || Character.isDigit(c)) {
            return true;
        }
        int type = Character.getType(c);
        return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    }

    /** Zero-width spaces, soft hyphens, byte-order and direction marks: pasting brings them, and nobody sees them. */
    public static boolean isInvisible(int c) {
        return c >= 0xAD && Character.getType(c) == Character.FORMAT;
    }

    public static boolean isValid(String name) {
        return !name.isEmpty()
                && isStart(name.codePointAt(0))
                && name.codePoints().allMatch(Names::isPart)
                && !Keywords.RESERVED.contains(name);
    }

    /** The one spelling of a name: accents composed, a PDF's ligatures taken apart, nothing invisible. */
    public static String normalise(String name) {
        if (isAscii(name)) {
            return name;
        }
        StringBuilder plain = new StringBuilder();
        name.codePoints().filter(c -> !isInvisible(c)).forEach(c -> {
            if (c >= 'ﬀ' && c <= 'ﬆ') {
                plain.append(List.of("ff", "fi", "fl", "ffi", "ffl", "st", "st").get(c - 'ﬀ'));
            } else {
                plain.appendCodePoint(c);
            }
        });
        return composed(plain.toString());
    }

    /** The playground replaces this method. */
    private static String composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    public static boolean isAscii(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > 0x7F) {
                return false;
            }
        }
        return true;
    }

    /** The name as the eye reads it, with each look-alike letter replaced by its Latin twin. */
    public static String appearance(String name) {
        char[] letters = name.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            int twin = FOREIGN.indexOf(letters[i]);
            letters[i] = twin < 0 ? letters[i] : LATIN.charAt(twin);
        }
        return new String(letters);
    }

    /** Says how two different names of the same {@link #appearance} differ. */
    public static String explainLookAlike(String name, String other) {
        int i = Arrays.mismatch(name.toCharArray(), other.toCharArray());
        return "`" + name + "` has " + letter(name.charAt(i)) + " where `" + other + "` has " + letter(other.charAt(i))
                + "; retype it";
    }

    private static String letter(char c) {
        return c <= 0x7F
                ? "a Latin `" + c + "`"
                : String.format(Locale.ROOT, "a %s `%c` (U+%04X)", c >= 0x400 ? "Cyrillic" : "Greek", c, (int) c);
    }

    /** The first candidate that differs from a word only in letter case, or else by one slip of the fingers. */
    public static @Nullable String similar(String word, Collection<String> candidates) {
        String slip = null;
        for (String candidate : candidates) {
            if (candidate.equals(word)) {
                continue;
            }
            if (candidate.equalsIgnoreCase(word)) {
                return candidate;
            }
            if (slip == null && Math.max(word.length(), candidate.length()) > 2 && isOneSlipApart(word, candidate)) {
                slip = candidate;
            }
        }
        return slip;
    }

    /** One letter added, dropped or changed, or two neighbours swapped. */
    private static boolean isOneSlipApart(String a, String b) {
        if (Math.abs(a.length() - b.length()) > 1) {
            return false;
        }
        int i = Arrays.mismatch(a.toCharArray(), b.toCharArray());
        if (a.length() != b.length()) {
            return a.length() > b.length() ? a.endsWith(b.substring(i)) : b.endsWith(a.substring(i));
        }
        return a.endsWith(b.substring(i + 1))
                || (a.charAt(i) == b.charAt(i + 1) && a.charAt(i + 1) == b.charAt(i) && a.endsWith(b.substring(i + 2)));
    }
}
