package org.implang.explain.tree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.implang.explain.Subject;
import org.implang.program.Derived;
import org.implang.program.Expression;
import org.implang.program.Statement;
import org.implang.syntax.Span;

/** Names long commands, so that each is written out once: W for a loop, I for an {@code if}, S for a sequence, C for any other. */
final class Abbreviations {

    private static final int DEFINITION = 600;

    /** Commands are told apart by the text that they come from. What remains of a {@code for} has its span, but other limits. */
    private record Key(Span first, Span last, int count, List<Expression> limits) {
        static Key of(List<Statement> commands) {
            return new Key(
                    commands.getFirst().span(),
                    commands.getLast().span(),
                    commands.size(),
                    commands.getFirst() instanceof Derived.Count loop ? List.of(loop.from(), loop.bound()) : List.of());
        }
    }

    private final Subject subject;

    /** A command whose text is longer than this is shown by a short name. */
    private final int longest;

    private final Map<Key, String> names = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final List<Map.Entry<String, List<Statement>>> named = new ArrayList<>();

    Abbreviations(Subject subject, int longest) {
        this.longest = longest;
        this.subject = subject;
    }

    String of(List<Statement> commands) {
        String text = subject.line(commands, longest + 1);
        if (text.length() <= longest) {
            return text;
        } else if (commands.size() > 1 && commands.size() <= 3) {
            String joined = joined(
                    commands.stream().map(command -> of(List.of(command))).toList());
            if (joined.length() <= longest) {
                return joined;
            }
        }
        return names.computeIfAbsent(Key.of(commands), _ -> name(commands));
    }

    private String name(List<Statement> commands) {
        Statement first = commands.getFirst();
        String letter = commands.size() > 1 || first instanceof Derived.Group
                ? "S"
                : first instanceof Statement.Loop || first instanceof Derived.Repetition
                        ? "W"
                        : first instanceof Statement.If ? "I" : "C";
        int count = counts.merge(letter, 1, Integer::sum);
        String name = count == 1 ? letter : letter + count;
        named.add(Map.entry(name, commands));
        return name;
    }

    /** In some dialects a simple command brings its own semicolon. */
    private static String joined(List<String> pieces) {
        return String.join("; ", pieces).replace(";; ", "; ");
    }

    /** Each name with its meaning. A sequence is its first command and the name of the rest, so all are short. */
    List<Map.Entry<String, String>> definitions() {
        List<Map.Entry<String, String>> definitions = new ArrayList<>();
        for (int i = 0; i < named.size(); i++) {
            List<Statement> commands = named.get(i).getValue();
            List<Statement> rest = commands.subList(1, commands.size());
            boolean restIsKnown = !rest.isEmpty() && (rest.size() <= 3 || names.containsKey(Key.of(rest)));
            String meaning = restIsKnown
                    ? joined(List.of(of(commands.subList(0, 1)), of(rest)))
                    : subject.line(commands, DEFINITION);
            definitions.add(Map.entry(named.get(i).getKey(), meaning));
        }
        return definitions;
    }
}
