package org.implang.launcher.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.implang.syntax.Names;
import org.jspecify.annotations.Nullable;

/** Finds the command on a command line, sets the engine's options aside, and has the rest parsed. */
public final class Arguments {
    private static final Set<String> TOOLS = Set.of("--dap", "--cpusampler", "--cputracer", "--memtracer");

    private static final Set<Subcommand> LATER = Set.of(
            Subcommand.RUN,
            Subcommand.VERIFY,
            Subcommand.EQUIV,
            Subcommand.FMT,
            Subcommand.LSP,
            Subcommand.EXPLORE,
            Subcommand.ANALYZE,
            Subcommand.TEST);

    private Arguments() {}

    public static Request parse(List<String> args) {
        List<String> positional = new ArrayList<>();
        int firstPositional = -1;
        boolean hasCode = false;
        Map<String, String> engine = new LinkedHashMap<>();
        List<String> rest = new ArrayList<>();
        for (Iterator<String> words = args.iterator(); words.hasNext(); ) {
            String word = words.next();
            int equals = word.indexOf('=');
            String name = equals < 0 ? word : word.substring(0, equals);
            Flag flag = Flag.spelled(
                    name,
                    !positional.isEmpty() && positional.getFirst().equals(Subcommand.FMT.id())
                            ? Subcommand.FMT.flags()
                            : List.of(Flag.values()));
            hasCode |= flag == Flag.CODE;
            if (TOOLS.contains(name) || (name.startsWith("--") && name.contains("."))) {
                engine.put(name.substring(2), equals < 0 ? "true" : word.substring(equals + 1));
                continue;
            }
            rest.add(word);
            if (word.equals("--")) {
                words.forEachRemaining(rest::add);
            } else if (flag != null && flag.takesValue() && equals < 0 && words.hasNext()) {
                rest.add(words.next());
            } else if (!word.startsWith("-") || word.equals("-")) {
                firstPositional = positional.isEmpty() ? rest.size() - 1 : firstPositional;
                positional.add(word);
            }
        }
        if (!positional.isEmpty()
                && positional.getFirst().equals("help")
                && (positional.size() > 1 || !new File("help").isFile())) {
            return help(positional.subList(1, positional.size()));
        }
        Subcommand named =
                positional.isEmpty() ? null : command(positional.getFirst(), positional.size() > 1 || hasCode);
        if (named != null) {
            rest.remove(firstPositional);
        }
        Subcommand command = Objects.requireNonNullElse(named, Subcommand.RUN);
        Request quick = QuickParser.parse(command, rest, engine);
        return quick != null ? quick : FullParser.parse(command, rest, engine);
    }

    /** {@code imp help} and {@code imp help COMMAND}. */
    private static Request help(List<String> words) {
        Subcommand command = words.isEmpty() || words.getFirst().equals("help")
                ? Subcommand.RUN
                : Subcommand.named(words.getFirst());
        if (command == null) {
            String similar = similarCommand(words.getFirst());
            throw new UsageException("there is no command `" + words.getFirst() + "`; "
                    + (similar == null ? "`imp help` lists them" : "did you mean `" + similar + "`?"));
        }
        return FullParser.parse(command, List.of("--help"), Map.of());
    }

    private static @Nullable String similarCommand(String word) {
        return Names.similar(
                word,
                Stream.concat(Stream.of(Subcommand.values()).map(Subcommand::id), Stream.of("help"))
                        .toList());
    }

    /** The command that the first word names, or null if it is a file's name. */
    private static @Nullable Subcommand command(String word, boolean programFollows) {
        Subcommand command = Subcommand.named(word);
        // These commands came later than the others, so a file of such a name still runs.
        if (command != null && LATER.contains(command) && !programFollows && new File(word).isFile()) {
            return null;
        }
        if (command == null && !word.contains(".") && !new File(word).exists()) {
            String similar = similarCommand(word);
            if (similar != null) {
                throw new UsageException(
                        "`" + word + "` is neither a command nor a file; did you mean `" + similar + "`?");
            }
        }
        return command;
    }
}
