package org.implang.launcher.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a command line that has nothing wrong with it, since starting picocli would double the time of a short program. It
 * gives up on anything else, so every message about usage comes from {@link FullParser}.
 */
final class QuickParser {
    private QuickParser() {}

    static @Nullable Invocation parse(Subcommand command, List<String> args, Map<String, String> engine) {
        List<String> files = new ArrayList<>();
        Map<Flag, List<String>> flags = new EnumMap<>(Flag.class);
        for (Iterator<String> words = args.iterator(); words.hasNext(); ) {
            String word = words.next();
            Flag flag = Flag.spelled(word, command.flags());
            if (word.equals("-") || !word.startsWith("-")) {
                files.add(word);
            } else if (flag == null
                    || (flags.containsKey(flag) && !command.repeats(flag))
                    || (flag.takesValue() && !words.hasNext())) {
                return null;
            } else {
                String value = flag.takesValue() ? words.next() : "";
                if (value.startsWith("-")) {
                    return null;
                }
                flags.computeIfAbsent(flag, _ -> new ArrayList<>()).add(value);
            }
        }
        boolean fits = files.size() <= command.mostFiles() && (engine.isEmpty() || command.startsEngine());
        return fits ? new Invocation(command, files, flags, engine) : null;
    }
}
