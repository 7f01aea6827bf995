package org.implang.launcher;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the command on a command line, and sets the engine's options aside. The rest is for the command's own parser. */
final class Arguments {
    /** The word after one of these is its value, whatever it looks like. */
    static final Set<String> WITH_VALUE = Set.of(
            "-e",
            "--dialect",
            "--set",
            "--format",
            "--show",
            "--max-steps",
            "--timeout",
            "--max-memory",
            "--rules",
            "--check",
            "--sweep",
            "--runs");

    private static final Set<String> TOOLS = Set.of("--dap", "--cpusampler", "--cputracer", "--memtracer");

    private Arguments() {}

    static Action parse(List<String> args) {
        Action command = null;
        boolean positionalSeen = false;
        Map<String, String> engine = new LinkedHashMap<>();
        List<String> rest = new ArrayList<>();
        for (Iterator<String> words = args.iterator(); words.hasNext(); ) {
            String word = words.next();
            int equals = word.indexOf('=');
            String name = equals < 0 ? word : word.substring(0, equals);
            if (word.equals("--")) {
                rest.add(word);
                words.forEachRemaining(rest::add);
            } else if (TOOLS.contains(name) || (name.startsWith("--") && name.contains("."))) {
                engine.put(name.substring(2), equals < 0 ? "true" : word.substring(equals + 1));
            } else if (WITH_VALUE.contains(word) && words.hasNext()) {
                rest.add(word);
                rest.add(words.next());
            } else if (!positionalSeen && !word.startsWith("-")) {
                positionalSeen = true;
                command = command(word);
                if (command == null) {
                    rest.add(word);
                }
            } else {
                rest.add(word);
            }
        }
        Action plain = command == null && engine.isEmpty() ? PlainRun.parse(rest) : null;
        return plain != null ? plain : FullParser.parse(command == null ? new RunCommand() : command, rest, engine);
    }

    static @Nullable Action command(String name) {
        return switch (name) {
            case "repl" -> new ReplCommand();
            case "convert" -> new ConvertCommand();
            case "trace" -> new TraceCommand();
            case "tree" -> new TreeCommand();
            case "profile" -> new ProfileCommand();
            case "bench" -> new BenchCommand();
            case "check" -> new CheckCommand();
            case "ast" -> new AstCommand();
            default -> null;
        };
    }
}
