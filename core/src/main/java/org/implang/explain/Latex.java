package org.implang.explain;

import static java.util.Map.entry;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.implang.explain.output.Text;

/** Writes text for {@code pdflatex} so that it stays text, whatever it holds, with no package beyond the usual ones. */
public final class Latex {
    private static final String GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ";
    private static final List<String> GREEK_NAMES =
            List.of(("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
                            + "upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega")
                    .split(" ", -1));
    private static final Map<Character, String> SYMBOLS = Map.ofEntries(
            entry('↦', "$\\mapsto$"),
            entry('⟨', "$\\langle$"),
            entry('⟩', "$\\rangle$"),
            entry('⇓', "$\\Downarrow$"),
            entry('→', "$\\rightarrow$"),
            entry('⟦', "$[\\![$"),
            entry('⟧', "$]\\!]$"),
            entry('∈', "$\\in$"),
            entry('∞', "$\\infty$"),
            entry('∅', "$\\emptyset$"),
            entry('∪', "$\\cup$"),
            entry('∩', "$\\cap$"),
            entry('⊔', "$\\sqcup$"),
            entry('⊥', "$\\bot$"),
            entry('⊤', "$\\top$"),
            entry('∇', "$\\nabla$"),
            entry('…', "$\\ldots$"),
            entry('ß', "\\ss{}"),
            entry('ø', "\\o{}"),
            entry('æ', "\\ae{}"));
    private static final Map<String, String> SIGNS = Map.ofEntries(
            entry("and", "\\land"),
            entry("or", "\\lor"),
            entry("not", "\\lnot"),
            entry("->", "\\rightarrow"),
            entry("==>", "\\rightarrow"),
            entry("==", "="),
            entry("=", "="),
            entry("!=", "\\neq"),
            entry("<=", "\\leq"),
            entry(">=", "\\geq"),
            entry("<", "<"),
            entry(">", ">"),
            entry("*", "\\cdot"),
            entry("forall", "\\forall"),
            entry("exists", "\\exists"),
            entry("in", "\\in"));
    private static final String ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u0327\u030C";
    private static final String ACCENT_COMMANDS = "`'^~\"cv";

    /** Cyrillic letters, and under each its slot in the font that every TeX has for them. */
    private static final String CYRILLIC = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯІЄабвгдеёжзийклмнопрстуфхцчшщъыьэюяіє";

    private static final String CYRILLIC_SLOTS =
            "ABVGDE\23\21ZI\22KLMNOPRSTUFHCQXW_Y^\3\20\27\4\5abvgde\33\31zi\32klmnoprstufhcqxw\177y~\13\30\37\14\15";

    /** A run of this many characters with no space may be broken anyway. */
    private static final int UNBROKEN = 40;

    private Latex() {}

    /** The characters of a text that can only be written as their codes, such as {@code <U+53D8>}. */
    public static String missing(String text) {
        return text.codePoints()
                .filter(c -> c > 0x7F && character(c).startsWith("<U+"))
                .distinct()
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    /** A paragraph of code whose further lines are indented. */
    public static String paragraph(String content) {
        return "{\\raggedright\\hangindent=4em " + content + "\\par}";
    }

    /** The text in typewriter type. */
    public static String code(String text) {
        StringBuilder tex = new StringBuilder("\\texttt{");
        int run = 0;
        for (int c : Text.printable(text).codePoints().toArray()) {
            run = c == ' ' ? 0 : run + 1;
            tex.append(character(c)).append(run > 0 && run % UNBROKEN == 0 ? "\\allowbreak%\n" : "");
        }
        return tex.append('}').toString();
    }

    /** A formula of IMP, with the signs of logic in place of its words. */
    public static String formula(String text) {
        StringBuilder tex = new StringBuilder();
        for (String word : text.split(" ", -1)) {
            // Brackets stick to the word after them, as in `(not b)`.
            int open = word.lastIndexOf('(') + 1;
            String sign = SIGNS.get(word.substring(open));
            tex.append(tex.isEmpty() ? "" : " ")
                    .append(
                            sign == null
                                    ? code(word)
                                    : (open == 0 ? "" : code(word.substring(0, open))) + "$" + sign + "$");
        }
        return tex.toString();
    }

    private static String character(int c) {
        if (c == ' ') {
            return "\\ ";
        } else if (c < 0x7F) {
            // A backtick is braced, so that it forms no ligature with ! or ?.
            return "\\{}$&#^_%~\"".indexOf(c) >= 0 ? "\\symbol{" + c + "}" : c == '`' ? "{}`" : Character.toString(c);
        } else if (c <= 0xFFFF && SYMBOLS.containsKey((char) c)) {
            return Objects.requireNonNull(SYMBOLS.get((char) c));
        } else if (c >= '₀' && c <= '₉') {
            return "$_" + (c - '₀') + "$";
        } else if (CYRILLIC.indexOf(c) >= 0) {
            return "\\cyrillic{" + (int) CYRILLIC_SLOTS.charAt(CYRILLIC.indexOf(c)) + "}";
        } else if (GREEK.indexOf(c) >= 0) {
            return "$\\" + GREEK_NAMES.get(GREEK.indexOf(c)) + "$";
        }
        String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
        if (parts.length() == 2
                && parts.charAt(0) < 0x7F
                && Character.isLetter(parts.charAt(0))
                && ACCENTS.indexOf(parts.charAt(1)) >= 0) {
            return "\\" + ACCENT_COMMANDS.charAt(ACCENTS.indexOf(parts.charAt(1))) + "{" + parts.charAt(0) + "}";
        }
        return String.format(Locale.ROOT, "<U+%04X>", c);
    }
}
