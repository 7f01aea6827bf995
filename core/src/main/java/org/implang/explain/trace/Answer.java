package org.implang.explain.trace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.implang.syntax.Keywords;
import org.implang.syntax.LineMap;
import org.implang.syntax.Names;
import org.implang.syntax.SourceText;
import org.implang.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Reads a trace that a student has typed, in the form that {@link TextTrace} writes or in plain ASCII. */
final class Answer {
    private static final String ARROW = "(?:→|⇒|⟶|⟹|-{1,2}>|={1,2}>)";
    private static final Pattern LEAD = Pattern.compile("\\s*(?:(\\d+)[.:)]?)?\\s*(" + ARROW + ")?\\s*");
    private static final Pattern BETWEEN = Pattern.compile("(?<=[⟩>])(?=\\s*" + ARROW + "\\s*[⟨<{])");
    private static final Pattern NOTE = Pattern.compile(
            "(?<=[⟩〉>})\\]])\\s*\\[\\s*((?:assign|declare|seq|call|or|guard|do|block|unset|par|halt|havoc|await|"
                    + String.join("|", Keywords.OF_IMP) + ")[a-z0-9-]*)\\s*\\].*");
    private static final Pattern DEFINITION = Pattern.compile("\\s*W\\d*\\s*=\\s*(?:while|repeat|do)\\b");
    private static final Pattern TRAILING_ARROW = Pattern.compile(ARROW + "$");
    private static final Pattern BINDING =
            Pattern.compile("([^\\s↦→|=:-]+(?::(?:int|bool)(?:\\[\\])?)?)\\s*(?:↦|→|\\|?-+>|=>|:=|=|:)\\s*(.+)");

    /**
     * One configuration as it was written.
     *
     * @param isStep whether an arrow or a number says that it is not the starting configuration
     * @param rule the name that was given to its rule, or null
     * @param command null if only a memory was written
     * @param memory each value as text, or null if no memory can be made out
     */
    record Written(
            Span span,
            boolean isStep,
            @Nullable String rule,
            @Nullable String command,
            @Nullable Map<String, String> memory) {}

    private Answer() {}

    static List<Written> read(SourceText answer) {
        List<Written> all = new ArrayList<>();
        LineMap lines = answer.lines();
        for (int number = 1; number <= lines.count(); number++) {
            String line = withPlainSpaces(lines.text(number));
            if (line.isBlank()
                    || line.strip().startsWith("//")
                    || line.strip().startsWith("#")
                    || DEFINITION.matcher(line).lookingAt()) {
                continue;
            }
            int offset = lines.start(number);
            for (String piece : BETWEEN.split(line, -1)) {
                Span span = new Span(
                        offset + piece.length() - piece.stripLeading().length(),
                        offset + piece.stripTrailing().length());
                all.add(configuration(piece, span));
                offset += piece.length();
            }
        }
        return all;
    }

    private static String withPlainSpaces(String line) {
        char[] characters = line.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            char c = characters[i];
            characters[i] = Character.isSpaceChar(c) || Names.isInvisible(c) || c == 0x1A ? ' ' : c;
        }
        return new String(characters);
    }

    private static Written configuration(String text, Span span) {
        Matcher lead = LEAD.matcher(text);
        boolean isStep = lead.lookingAt()
                && (lead.group(2) != null
                        || (lead.group(1) != null && !lead.group(1).equals("0")));
        String body = text.substring(lead.end());
        Matcher note = NOTE.matcher(body);
        String rule = note.find() ? note.group(1) : null;
        body = TRAILING_ARROW
                .matcher((rule == null ? body : body.substring(0, note.start())).strip())
                .replaceFirst("")
                .strip();
        if (body.length() > 1
                && "⟨〈<(".indexOf(body.charAt(0)) >= 0
                && "⟩〉>)".indexOf(body.charAt(body.length() - 1)) >= 0) {
            body = body.substring(1, body.length() - 1).strip();
        }
        body = body.endsWith("∅") ? body.substring(0, body.length() - 1) + "{}" : body;
        int open = startOfLastBracket(body);
        String command = open < 0 ? "" : body.substring(0, open).strip();
        if (open < 0 || !(command.isEmpty() || command.endsWith(","))) {
            return new Written(span, isStep, rule, null, null);
        }
        return new Written(
                span,
                isStep,
                rule,
                command.isEmpty() ? null : command.substring(0, command.length() - 1),
                memory(body.substring(open + 1, body.length() - 1)));
    }

    private static int startOfLastBracket(String text) {
        int depth = 0;
        for (int i = text.length() - 1; i >= 0; i--) {
            depth += depthChange(text.charAt(i));
            if (depth >= 0) {
                return i < text.length() - 1 && depth == 0 ? i : -1;
            }
        }
        return -1;
    }

    private static int depthChange(char c) {
        return "{[(".indexOf(c) >= 0 ? 1 : "}])".indexOf(c) >= 0 ? -1 : 0;
    }

    private static @Nullable Map<String, String> memory(String inside) {
        Map<String, String> memory = new LinkedHashMap<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= inside.length() && !inside.isBlank(); i++) {
            if (i < inside.length() && (depth > 0 || inside.charAt(i) != ',')) {
                depth += depthChange(inside.charAt(i));
                continue;
            }
            Matcher binding = BINDING.matcher(inside.substring(start, i).strip());
            if (!binding.matches() || memory.put(Names.normalise(binding.group(1)), binding.group(2)) != null) {
                return null;
            }
            start = i + 1;
        }
        return memory;
    }
}
