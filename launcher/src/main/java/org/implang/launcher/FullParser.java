package org.implang.launcher;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.graalvm.polyglot.Engine;
import org.implang.launcher.io.Console;
import org.implang.launcher.io.Status;
import org.implang.launcher.io.UsageException;
import org.implang.syntax.Names;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Reads any command line with picocli, and answers {@code --help} and {@code --version}. */
final class FullParser {
    private FullParser() {}

    /** The parser for a command's options. */
    static CommandLine of(Action command) {
        CommandLine parser = new CommandLine(command)
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setAllowOptionsAsOptionParameters(true)
                .setUsageHelpWidth(100);
        CommandSpec spec = parser.getCommandSpec();
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        spec.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version, and whether loops get compiled.")
                .build());
        spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
        return parser;
    }

    static Action parse(Action command, List<String> args, Map<String, String> engineOptions) {
        CommandLine parser = of(command);
        try {
            parser.parseArgs(args.toArray(new String[0]));
        } catch (CommandLine.ParameterException wrong) {
            throw new UsageException(explain(wrong) + "; see `" + parser.getCommandName() + " --help`");
        }
        if (parser.isUsageHelpRequested()) {
            return console -> answer(console, parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
        } else if (parser.isVersionHelpRequested()) {
            return console -> answer(console, version());
        }
        if (!engineOptions.isEmpty()) {
            CommandSpec engine = parser.getCommandSpec().mixins().get("engine");
            if (engine == null) {
                throw new UsageException("`" + parser.getCommandName() + "` starts no engine, so it takes no --"
                        + engineOptions.keySet().iterator().next());
            }
            ((EngineOptions) engine.userObject()).passedOn.putAll(engineOptions);
        }
        return command;
    }

    private static String explain(CommandLine.ParameterException wrong) {
        if (wrong instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().getFirst();
            if (!word.startsWith("-")) {
                return "one program at a time, please: `" + word + "` is one too many";
            }
            String similar = Names.similar(
                    word.split("=", -1)[0],
                    wrong.getCommandLine().getCommandSpec().optionsMap().keySet());
            return "unknown option `" + word + "`" + (similar == null ? "" : " (did you mean `" + similar + "`?)");
        }
        String message = String.valueOf(wrong.getMessage());
        return Character.toLowerCase(message.charAt(0)) + message.substring(1);
    }

    private static String version() {
        try (Engine engine = Engine.newBuilder("imp")
                .option("engine.WarnInterpreterOnly", "false")
                .build()) {
            Object runtime = Objects.requireNonNull(engine.getInstruments().get("imp-runtime"))
                    .lookup(Supplier.class)
                    .get();
            String loops = engine.getOptions().get("engine.Compilation") != null
                    ? "loops are compiled"
                    : "loops are only interpreted";
            String version =
                    Objects.requireNonNull(engine.getLanguages().get("imp")).getVersion();
            return "imp " + version + " (Truffle runtime: " + runtime + "; " + loops + ")\n";
        }
    }

    private static int answer(Console console, String text) {
        console.out().print(text);
        return Status.OK;
    }
}
